import sys
from pathlib import Path

import rvgen_core

sys.path.insert(0, str(Path(__file__).parent / "_extension"))

project = "rvgen-core"
release = rvgen_core.__version__
extensions = [
    "class_pages",
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_copybutton",
    "sphinx-mathjax-offline",  # so the formulas show without a network
]
exclude_patterns = ["_build", "package.md"]  # the second is for the package's metadata

autodoc_typehints = "none"
autodoc_member_order = "alphabetical"
napoleon_use_ivar = True
default_role = "literal"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
copybutton_exclude = ".linenos, .gp, .go"  # prompts and output

html_theme = "pydata_sphinx_theme"
html_title = project
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_copy_source = html_show_copyright = False
html_sidebars = {"index": [], "tutorial": [], "classes/gallery": []}
html_theme_options = {"secondary_sidebar_items": ["page-toc"], "header_links_before_dropdown": 6}
