"""`patch_numpy`."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.method_calls import LAWS
from support.process import run

import rvgen_core as rv


def test_the_patch_is_whole_and_undoes_itself():
    np.random.seed(1)
    np.random.randn()  # NumPy keeps the second normal of a pair
    names, state = dict(vars(np.random)), pickle.dumps(np.random.get_state())
    with pytest.raises(KeyError), rv.patch_numpy():
        with rv.patch_numpy():
            np.random.seed(2)
        others = [
            n for n in rv.random.__all__ if getattr(np.random, n) is not getattr(rv.random, n)
        ]
        assert others == ["RandomState"]
        raise KeyError
    assert vars(np.random) == names
    assert pickle.dumps(np.random.get_state()) == state


def test_importing_patches_nothing():
    code = "rv.random, rv.patch_numpy; print(np.random.default_rng.__module__[:5])"
    assert run(code).stdout == "numpy\n"


def test_numpys_own_objects_are_still_recognised():
    rng, state = np.random.default_rng(1), np.random.RandomState(1)
    with rv.patch_numpy():
        assert isinstance(rng, np.random.Generator)
        assert isinstance(state, np.random.RandomState)
        assert not isinstance(state, np.random.Generator)
        assert rv.Normal().sample(rng=rng) != stats.norm.rvs(random_state=rng)
        assert type(pickle.loads(pickle.dumps(rng))) is type(rng)
    assert not isinstance(rng, rv.Generator)


def test_a_generator_from_before_the_patch_serves_samplers():
    """In a new process, since `isinstance` remembers its answers."""
    code = """
        rng = np.random.default_rng(1)
        with rv.patch_numpy():
            first = rv.Normal().sample(rng=rng)
        print(first == rv.Normal().sample(rng=np.random.default_rng(1)))
    """
    assert run(code).stdout.strip() == "True"


@pytest.mark.parametrize("first", ["from scipy import stats", ""])
def test_seed_governs_scipy_whenever_that_was_imported(first):
    code = f"""
        {first}
        def repeats():
            draws = [(np.random.seed(1), stats.norm.rvs(), stats.t(3).rvs()) for _ in range(2)]
            return draws[0] == draws[1]
        with rv.patch_numpy():
            from scipy import stats
            print(repeats())
        print(repeats())
    """
    assert run(code).stdout.split() == ["True", "True"]


def test_a_seed_given_before_the_patch_still_makes_a_program_repeat():
    code = "np.random.seed({}); rv.patch_numpy(); print(np.random.rand())"
    first, again, other = (run(code.format(seed)).stdout for seed in (1, 1, 2))
    assert first == again != other


def test_numba_compiles_the_patched_names():
    code = """
        rv.patch_numpy()
        import numba
        @numba.njit
        def draw(rng):
            np.random.seed(1)
            return np.random.rand(), rng.random()
        print(*draw(np.random.default_rng(1)))
    """
    expected = np.random.RandomState(1).rand(), rv.default_rng(1).random()
    assert tuple(map(float, run(code).stdout.split())) == expected


@pytest.mark.parametrize("patch_first", [False, True])
def test_numba_compiles_the_legacy_names_before_during_and_after_the_patch(patch_first):
    code = f"""
        def works():
            import numba
            f = numba.njit(lambda rng: (np.random.seed(1), np.random.rand(), rng.random())[1])
            return f(np.random.default_rng()) == f(theirs) == 0.417022004702574
        theirs = np.random.default_rng()
        print({patch_first} or works())
        with rv.patch_numpy():
            print(works())
        print(works())
    """
    assert run(code).stdout.split() == ["True"] * 3


def every_method(state):
    numbers = LAWS | {"randint": (9,), "rand": (2,), "randn": (3,), "permutation": (9,)}
    numbers |= {"choice": (9, 3, False), "bytes": (5,), "dirichlet": ([1, 2],), "tomaxint": ()}
    numbers |= {"multinomial": (9, [0.5, 0.5]), "multivariate_normal": ([0, 1], np.eye(2))}
    return [getattr(state, x)(*given) for x, given in numbers.items() if hasattr(NUMPYS[0], x)]


NUMPYS = (np.random.RandomState,)  # in a tuple, where the patch does not look


@pytest.mark.parametrize("seed", [42, [1, 2, 3], np.random.PCG64])
def test_an_explicit_random_state_keeps_numpys_values(seed):
    def values():
        return every_method(np.random.RandomState(seed(1) if callable(seed) else seed))

    expected = values()
    with rv.patch_numpy():
        np.testing.assert_equal(values(), expected)
        with rv.patch_numpy(frozen=False):
            assert np.random.RandomState is np.random.mtrand.RandomState is rv.RandomState
        np.testing.assert_equal(values(), expected)


def test_a_whole_number_for_scipy_or_pandas_keeps_their_values():
    def values():
        chosen = pd.Series(range(99)).sample(5, random_state=42)
        return stats.gamma(2).rvs(5, random_state=42), stats.rice.rvs(1, random_state=1), [*chosen]

    expected = values()
    with rv.patch_numpy():
        np.testing.assert_equal(values(), expected)
    with rv.patch_numpy(frozen=False):
        assert (values()[0] == rv.RandomState(42).standard_gamma(2, 5)).all()


@pytest.mark.parametrize("legacy", [True, False])
def test_states_pass_between_an_explicit_state_and_the_global_stream(legacy):
    with rv.patch_numpy():
        np.random.seed(1)
        own = np.random.mtrand.RandomState()
        own.set_state(np.random.get_state(legacy=legacy))
        with pytest.raises(TypeError):
            own.set_state(None)
        twin = copy.deepcopy(own)
        np.testing.assert_equal(every_method(own), every_method(np.random.mtrand._rand))
        np.testing.assert_equal(every_method(twin), every_method(rv.RandomState(1)))
        own.rand(5)
        np.random.set_state(own.get_state(legacy=legacy))
        assert np.random.gamma(2) == own.gamma(2)

        own.seed(42)
        saved = own.get_state(legacy=legacy)
        twin.set_state(saved)
        assert (own.randint(100), twin.randint(100)) == (51, 51)
        for take in np.random.set_state, np.random.mtrand._rand.set_state:
            take(saved)
            assert np.random.rand() == rv.RandomState(NUMPYS[0](42)._bit_generator).rand()
        np.random.seed()


def test_what_the_patch_has_pickled_opens_without_this_package():
    with rv.patch_numpy():
        state = np.random.RandomState(42)
        pickled = pickle.dumps((state, np.random.RandomState))
        assert type(pickle.loads(pickled)[0]) is type(state)
    opened, kind = pickle.loads(pickled)
    assert (b"rvgen" in pickled, kind, type(opened), opened.randint(100)) == (
        False,
        *NUMPYS * 2,
        51,
    )


def test_every_way_to_a_name_agrees():
    code = """
        from numpy.random import RandomState, default_rng as make, normal, seed
        from numpy.random.mtrand import _rand, rand
        def names():
            return RandomState, make, normal, seed, rand, _rand
        before, legacy = names(), np.random.mtrand
        with rv.patch_numpy():
            found = np.random
            wanted = found.RandomState, rv.default_rng, found.normal, found.seed, found.rand
            print(names() == (*wanted, legacy._rand), normal is rv.random.normal)
            print(all(getattr(legacy, x) is getattr(found, x) for x in legacy.__all__))
        print(names()[0] is found.RandomState is legacy.RandomState, names() == before)
    """
    assert run(code).stdout.split() == ["True"] * 5


def test_a_method_that_was_taken_earlier_follows_its_state():
    with rv.patch_numpy():
        own = np.random.RandomState()
        own.set_state(np.random.get_state())
        saved, normal = own.get_state(), own.normal
        first = normal()
        own.set_state(saved)
        with pytest.raises(ValueError):
            own.seed(-1)
        assert normal() == first
        own.seed(42)
        assert normal() == NUMPYS[0](42).normal()
        own.set_state(saved)
        own.__init__(42)
        assert own.randint(100) == 51


def test_what_was_made_before_the_patch_goes_on_working():
    class Seeded(np.random.Generator):
        def __init__(self, seed):
            np.random.Generator.__init__(self, np.random.PCG64(seed))

    class Reseeded(np.random.RandomState):
        def seed(self, seed):
            np.random.RandomState.seed(self, seed)

    expected = Seeded(1).random()
    with rv.patch_numpy():
        state = Reseeded()
        state.seed(42)
        assert (Seeded(1).random(), state.randint(100)) == (expected, 51)
        stats.norm.random_state.seed(1)
        stats.norm.rvs()
        saved, first = np.random.get_state(), stats.norm.rvs()
        np.random.set_state(saved)
        assert stats.norm.rvs() == first


def test_a_state_of_numpys_keeps_the_global_streams_engine():
    """Other objects draw from it, perhaps on other threads."""
    with rv.patch_numpy():
        rng, saved = np.random.default_rng(np.random.mtrand._rand), NUMPYS[0](1).get_state()
        np.random.set_state(saved)
        first = rng.random()
        np.random.set_state(saved)
        assert (np.random.rand(), np.random.get_state()[0]) == (first, "MT19937")
        np.random.seed()


def test_a_random_state_on_our_engine_replays_its_state_and_shares_the_engine():
    with rv.patch_numpy():
        rng = np.random.default_rng(1)
        own = np.random.RandomState(rng.bit_generator)
        saved, twin = own.get_state(legacy=False), copy.deepcopy(own)
        first = own.normal()
        own.set_state(saved)
        assert own.normal() == twin.normal() == first
        assert (own._bit_generator is rng.bit_generator, own.normal.__name__) == (True, "normal")


def test_a_subclass_of_the_patched_generator_is_treated_as_numpy_treats_it():
    with rv.patch_numpy():

        class Counting(np.random.Generator):
            def __init__(self, bit_generator):
                super().__init__(bit_generator)
                self.calls, self.workers = [], "four"

        first, second = Counting(np.random.PCG64(1)).spawn(2)
    assert (first.calls is second.calls, first.workers) == (False, "four")
    assert first.random() != second.random()
    assert len(first.bytes(3.0)) == 3


def test_a_subclass_of_the_frozen_state_may_delegate_its_attributes():
    with rv.patch_numpy():

        class Wrapper(np.random.RandomState):
            def __getattr__(self, name):
                return getattr(self.inner, name)

        assert Wrapper(42).randint(100) == 51


def test_a_library_that_was_imported_under_the_patch_still_knows_numpys_generators(tmp_path):
    (tmp_path / "library.py").write_text("from numpy.random import Generator")
    code = """
        with rv.patch_numpy():
            import library
        print(isinstance(np.random.default_rng(1), library.Generator))
    """
    assert run(code, cwd=tmp_path).stdout.strip() == "True"


def test_a_subclass_of_our_generator_keeps_its_children_under_the_patch():
    with rv.patch_numpy():

        class Plain(rv.Generator):
            pass

        class Tagged(rv.Generator):
            def __init__(self, seed, tag):
                super().__init__(rv.Xoshiro256x8(seed), workers=2)
                self.tag = tag

        plain = Plain(rv.Xoshiro256x8(1), workers=2)
        plain.tag = "a"
        first, second = (parent.spawn(1)[0] for parent in (plain, Tagged(1, "a")))
    assert (first.workers, first.tag, first.random()) == (2, "a", second.random())
    assert (second.workers, second.tag) == (2, "a")
