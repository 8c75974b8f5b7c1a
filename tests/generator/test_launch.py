"""`python -m rvgen_core` runs a program as Python does, and its workers are patched as it is."""

import py_compile
import signal
import subprocess
import sys
import zipfile

import pytest

import rvgen_core as rv

ABOUT_ITSELF = """
import atexit, pickle, sys
class Model: pass
atexit.register(lambda: print(len(pickle.dumps(Model())), sys.modules["__main__"].Model is Model))
print(sys.argv, sys.path[0], "numpy" in sys.modules)
print({k: type(v).__name__ for k, v in sorted(globals().items())}, __name__, __package__)
print(globals().get("__file__"), getattr(__loader__, "path", None), __spec__ and __spec__.name)
def f(x: int): raise KeyError(f.__annotations__)
f(1)
"""


def python(*arguments, cwd, given=""):
    result = subprocess.run(
        [sys.executable, *arguments], cwd=cwd, capture_output=True, text=True, input=given
    )
    return result.returncode, result.stdout, result.stderr


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "app").mkdir()
    for name in ("app/script.py", "app/__main__.py"):
        (tmp_path / name).write_text(ABOUT_ITSELF)
    (tmp_path / "broken.py").write_text("def (:")
    py_compile.compile(tmp_path / "app/script.py", tmp_path / "compiled.pyc")
    with zipfile.ZipFile(tmp_path / "app.zip", "w") as archive:
        archive.writestr("__main__.py", ABOUT_ITSELF)
    return tmp_path


@pytest.mark.parametrize(
    "target",
    [
        ["app/script.py"], ["./app/../app/script.py"], ["app"], ["app.zip"], ["compiled.pyc"],
        ["-m", "app.script"], ["-mapp"], ["-m", "absent"], ["-"], ["broken.py"],
        ["-c", ABOUT_ITSELF], ["-c", "raise SystemExit('why')"],
    ],
    ids=lambda target: " ".join(target)[:24].strip(),
)  # fmt: skip
def test_output_traceback_and_status_are_pythons(folder, target):
    ours, theirs = (
        python(*way, *target, "-h", "x", cwd=folder, given=ABOUT_ITSELF)
        for way in (["-m", "rvgen_core"], [])
    )
    assert ours == theirs
    assert theirs[0] == 1


@pytest.mark.skipif(sys.platform == "win32", reason="it has no status for a signal")
def test_an_interrupt_ends_it_by_the_signal(tmp_path):
    status = python("-m", "rvgen_core", "-c", "raise KeyboardInterrupt", cwd=tmp_path)[0]
    assert status == -signal.SIGINT


@pytest.mark.parametrize(
    "start", ["import numpy as np", "from numpy.random import rand", "import rvgen_core.random"]
)
@pytest.mark.parametrize("frozen", [True, False])
def test_the_patch_holds_however_numpy_is_reached(tmp_path, start, frozen):
    values = "np.random.default_rng(1).random(), np.random.RandomState(1).rand()"
    code = f"{start}; import numpy as np; print({values})"
    found = python("-m", "rvgen_core", *["--unfrozen"] * (not frozen), "-c", code, cwd=tmp_path)
    legacy = 0.417022004702574 if frozen else rv.RandomState(1).rand()
    assert found == (0, f"{rv.default_rng(1).random()} {legacy}\n", "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.py"], "there is no file 'absent.py'"),
        (["--x"], "there is no option"),
        ([], "usage"),
    ],
)
def test_a_bad_command_line(tmp_path, arguments, message):
    status, _, error = python("-m", "rvgen_core", *arguments, cwd=tmp_path)
    assert (status, error[: len(message)]) == (2, message)


WORKERS = """
import multiprocessing, sys
from concurrent.futures import ProcessPoolExecutor
import numpy as np

DATA = np.random.default_rng(1).random(), np.random.RandomState(1).rand()

def data(method=None):
    if method is None:
        return DATA
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        return pool.submit(data).result()

if __name__ == "__main__":
    multiprocessing.set_forkserver_preload(["__main__", "preloaded"])
    with ProcessPoolExecutor(1, multiprocessing.get_context(sys.argv[1])) as pool:
        inherited = pool.submit(eval, "__import__('preloaded').DATA").result()
        print(DATA == pool.submit(data).result() == pool.submit(data, "spawn").result())
        print(DATA[0] == inherited, DATA[0])
"""


@pytest.mark.parametrize("options", [[], ["--unfrozen"]])
@pytest.mark.parametrize("method", ["spawn", "forkserver"][: 1 + (sys.platform != "win32")])
def test_a_worker_is_patched_before_it_imports_the_script(tmp_path, method, options):
    (tmp_path / "script.py").write_text(WORKERS)
    (tmp_path / "preloaded.py").write_text(
        "import numpy; DATA = numpy.random.default_rng(1).random()"
    )
    found = python("-m", "rvgen_core", *options, "script.py", method, cwd=tmp_path)
    assert found == (0, f"True\nTrue {rv.default_rng(1).random()}\n", "")


UNSEEDED = """
import multiprocessing
import numpy as np

def draw(_):
    return np.random.rand()

def engine():
    return type(np.random.default_rng().bit_generator).__name__

def in_a_worker():
    with multiprocessing.get_context("forkserver").Pool(1) as pool:
        return pool.apply(engine)

if __name__ == "__main__":
    for method in ("fork", "forkserver"):
        with multiprocessing.get_context(method).Pool(1, maxtasksperchild=1) as pool:
            print(len(set(pool.map(draw, range(3), 1))))
    import rvgen_core as rv
    with rv.patch_numpy():
        print(in_a_worker())
    print(in_a_worker())
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it cannot fork")
def test_forks_that_differ_under_python_differ_and_workers_follow_the_end_of_a_patch(tmp_path):
    (tmp_path / "script.py").write_text(UNSEEDED)
    found = python("-m", "rvgen_core", "script.py", cwd=tmp_path)[1].split()
    assert found == ["3", "3", "Xoshiro256x8", "Xoshiro256x8"]
    (tmp_path / "script.py").write_text(UNSEEDED.replace('"fork", "forkserver"', ""))
    assert python("script.py", cwd=tmp_path)[1].split() == ["Xoshiro256x8", "PCG64"]


THREADS = """
import time
from concurrent.futures import ThreadPoolExecutor
import numpy as np

def draw(i):
    time.sleep(i * 0.005)
    return np.random.default_rng(1).random()

print(*set(ThreadPoolExecutor(16).map(draw, range(16))))
"""


def test_threads_wait_for_the_patch(tmp_path):
    found = python("-m", "rvgen_core", "--", "-", cwd=tmp_path, given=THREADS)
    assert found == (0, f"{rv.default_rng(1).random()}\n", "")


PATCHES_ITSELF = """
import multiprocessing
import numpy as np, rvgen_core as rv
{}
DATA = np.random.default_rng(1).random()

def values():
    return DATA, np.random.default_rng(1).random()

if __name__ == "__main__":
    rv.patch_numpy()
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(values) == values(), len(set(values())))
"""


@pytest.mark.parametrize(("first", "different"), [("", 2), ("rv.patch_numpy()", 1)])
def test_a_worker_has_the_data_of_a_script_that_patches_itself(tmp_path, first, different):
    (tmp_path / "script.py").write_text(PATCHES_ITSELF.format(first))
    assert python("script.py", cwd=tmp_path) == (0, f"True {different}\n", "")
