import rvgen_core

project = "rvgen-core"
release = rvgen_core.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
exclude_patterns = ["_build", "package.md"]  # the second is for the package's metadata
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"
napoleon_use_ivar = True
myst_heading_anchors = 2
html_theme_options = {"page_width": "1100px"}
