"""The signatures of everything public. Run it to print those of a release, for `stored/`."""

import importlib
import inspect
import json
from contextlib import suppress

import rvgen_core as rv

MODULES = ("capi", "dask", "plot", "r", "random")


def public_items():
    """Each public function, class and method, with its dotted name."""
    items = {name: getattr(rv, name) for name in rv.__all__}
    for module_name in MODULES:
        with suppress(ModuleNotFoundError):
            module = importlib.import_module(f"rvgen_core.{module_name}")
            names = getattr(module, "__all__", ["Handle"])
            items |= {f"{module_name}.{name}": getattr(module, name) for name in names}
    for name, item in items.items():
        yield name, item
        for member in dir(item) if isinstance(item, type) else ():
            if not member.startswith("_"):
                found = getattr(item, member, None)
                # In 0.2, a method that only some instances have is a property around it.
                for cell in getattr(getattr(found, "fget", None), "__closure__", None) or ():
                    if getattr(cell.cell_contents, "__name__", "") == member:
                        found = cell.cell_contents
                yield f"{name}.{member}", found


def parameters_of(item):
    """A line for each parameter: its kind, its name and its default."""
    return [
        f"{p.kind.name} {p.name}" + ("" if p.default is p.empty else f" = {p.default!r}")
        for p in inspect.signature(item).parameters.values()
    ]


def snapshot():
    found = {}
    for name, item in public_items():
        with suppress(TypeError, ValueError):
            found[name] = parameters_of(item)
    return found


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(given)}" for name, given in snapshot().items())
    print("{\n" + ",\n".join(lines) + "\n}")
