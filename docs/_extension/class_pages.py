"""A Sphinx extension that writes a page for each public class, and the gallery."""

from __future__ import annotations

import inspect
import re
import shutil
import tomllib
from pathlib import Path
from typing import Any

from pictures import save_picture

import rvgen_core as rv

DOCS = Path(__file__).parents[1]
FOLDER = DOCS / "classes"
GROUPS = tomllib.loads((DOCS / "catalogue.toml").read_text(encoding="utf-8"))
# The members that most samplers share stand once, on the page of methods.
SHARED = {
    name: inspect.getdoc(getattr(law, name))
    for law in (rv.Poisson, rv.Gamma)
    for name in dir(law)
    if not name.startswith("_")
}


def names_elsewhere() -> dict[str, dict[str, str]]:
    """From the manual's tables of laws: each class's cells, by the library in their heading."""
    found: dict[str, dict[str, str]] = {}
    for page in ("laws.md", "multivariate.md"):
        for line in (DOCS / page).read_text(encoding="utf-8").splitlines():
            first, *cells = (cell.strip() for cell in line.strip("|").split("|"))
            if not line.startswith("|"):
                heading = []
            elif first == "Class":
                heading = cells
            elif heading and any("NumPy" in title for title in heading):
                named = zip(heading, cells, strict=True)
                row = {x: cell for x, cell in named if cell and re.match(r"NumPy|SciPy|R$", x)}
                found |= dict.fromkeys(re.findall(r"`(\w+)\(", first), row)
    return found


def directive(name: str, argument: str, body: str = "", **options: str) -> str:
    lines = [f":{key.strip('_').replace('_', '-')}: {value}" for key, value in options.items()]
    return "\n".join([f"```{{{name}}} {argument}".strip(), *lines, body, "```"])


def formula_of(name: str, entry: dict[str, Any]) -> list[str]:
    parts = [directive("math", "", entry["formula"])]
    is_standardised = "loc" in inspect.signature(getattr(rv, name)).parameters
    if is_standardised and re.search(r"(?<![a-z\\])z(?![a-z])", entry["formula"]):
        parts.append(r"Here $z = (x - \mathit{loc}) / \mathit{scale}$.")
    return parts


def picture_of(name: str, entry: dict[str, Any]) -> list[str]:
    save_picture(entry, FOLDER / f"{name}.png")
    shown, law = entry["shown"][0], getattr(rv, name)
    parts = [directive("image", f"{name}.png", alt=f"A picture of {name}", class_="law")]
    if entry.get("by_draws") or "initial" in entry or not hasattr(law, "cdf"):
        parts.append(f"The picture shows draws of `rv.{shown}`.")
    return parts


def members_of(name: str) -> tuple[list[str], list[str]]:
    """Those that its page describes, and those that it shares."""
    kind, own, shared = getattr(rv, name), [], []
    for member in dir(kind):
        value = getattr(kind, member, None)
        is_described = callable(value) or (inspect.isdatadescriptor(value) and value.__doc__)
        if member.startswith("_") or (name == "Draws" and member not in vars(kind)):
            continue
        if name != "Sampler" and member in SHARED and inspect.getdoc(value) == SHARED[member]:
            shared.append(member)
        elif is_described:
            own.append(member)
    return own, shared


def class_page(name: str, entry: dict[str, Any], elsewhere: dict[str, str]) -> str:
    parts = [f"# {name}"]
    if entry:
        parts += [*formula_of(name, entry), *picture_of(name, entry)]
    if elsewhere := elsewhere | entry.get("elsewhere", {}):
        rows = [f"| {library} | {cell} |" for library, cell in elsewhere.items()]
        parts.append("\n".join(["| Library | Its name there |", "|---|---|", *rows]))
    own, shared = members_of(name)
    members = f"\n   :members: {', '.join(own)}" if own else ""
    parts.append(directive("eval-rst", "", f".. autoclass:: rvgen_core.{name}{members}"))
    if shared := [x for x in shared if callable(getattr(getattr(rv, name), x)) and x != "draw"]:
        listed = ", ".join(f"`{member}`" for member in shared)
        parts.append(f"[Methods of samplers](../methods.rst) describes {listed}.")
    return "\n\n".join(parts) + "\n"


def gallery() -> str:
    parts = [
        "# Gallery",
        "Each picture leads to its class's formula, parameters and example.",
    ]
    for group, entries in GROUPS.items():
        cards = [f"[![]({name}.png) {name}]({name}.md)" for name, entry in entries.items() if entry]
        if cards:
            parts += [f"## {group}", directive("container", "gallery", "\n" + "\n\n".join(cards))]
    return "\n\n".join(parts) + "\n"


def index() -> str:
    parts = ["# Classes"]
    for group, entries in GROUPS.items():
        parts.append(
            directive("toctree", "", "\n" + "\n".join(entries), caption=group, titlesonly="")
        )
    return "\n\n".join(parts) + "\n"


def write_pages(_: Any) -> None:
    entries = {name: entry for group in GROUPS.values() for name, entry in group.items()}
    public = {name for name in rv.__all__ if inspect.isclass(getattr(rv, name))}
    if public != entries.keys():
        raise ValueError(f"docs/catalogue.toml and the package differ in {public ^ entries.keys()}")
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    elsewhere = names_elsewhere()
    pages = {name: class_page(name, x, elsewhere.get(name, {})) for name, x in entries.items()}
    for name, text in (pages | {"index": index(), "gallery": gallery()}).items():
        (FOLDER / f"{name}.md").write_text(text, encoding="utf-8")


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", write_pages)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
