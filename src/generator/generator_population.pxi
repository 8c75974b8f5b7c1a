# The generator's methods for integers, and for sampling and shuffling a finite population.

# From calls.pxi: feed_of
# From choice.pxi: choose
# From integers.pxi: draw_integers
# From shuffles.pxi: shuffle_in_place, shuffled_copy, shuffled_lines

import numpy as np


class GeneratorPopulation:
    __slots__ = ()

    def integers(self, low, high=None, size=None, dtype=np.int64, endpoint=False, *, out=None):
        """Uniform integers in [low, high), or in [0, low) if `high` is not given.

        Parameters
        ----------
        low, high : int or array_like
            The bounds. The range must not be empty, and must fit in `dtype`.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the bounds broadcast.
        dtype : dtype, default int64
            Any integer type, or bool.
        endpoint : bool, default False
            Whether the upper bound is included.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        scalar or ndarray
            One scalar of `dtype` if there is no `size`, `out` or array of bounds.

        Examples
        --------
        >>> dice = rv.default_rng(1).integers(1, 6, size=1000, endpoint=True)
        >>> np.unique(dice).tolist()
        [1, 2, 3, 4, 5, 6]
        """
        return draw_integers(feed_of(self), low, high, size, dtype, endpoint, out)

    def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
        """A random sample from a population.

        Parameters
        ----------
        a : int or array_like
            The population. A number stands for ``range(a)``, and may be huge if there is no `p`.
        size : int or tuple of ints, optional
            The shape of the sample. By default there is one item.
        replace : bool, default True
            Whether an item may be drawn again.
        p : array_like, optional
            A probability for each item. They must sum to 1. By default they are equal.
        axis : int, default 0
            The axis of `a` along which the items lie.
        shuffle : bool
            Has no effect: the items always come in the order drawn.

        Returns
        -------
        item or ndarray
            An array in which `size` takes the place of the axis; without `size`, one item.

        Examples
        --------
        >>> picks = rv.default_rng(1).choice(10**15, size=6, replace=False)
        >>> len(set(picks))
        6
        """
        return choose(feed_of(self), a, size, replace, p, axis)

    def shuffle(self, x, axis=0):
        """Put items in a random order, in place.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle.
        axis : int, default 0
            The axis of an array whose slices move, each as a whole.

        Returns
        -------
        None
            `permutation` returns a copy instead.

        Examples
        --------
        >>> cards = list("abcde")
        >>> rv.default_rng(1).shuffle(cards)
        >>> sorted(cards)
        ['a', 'b', 'c', 'd', 'e']
        """
        shuffle_in_place(feed_of(self), x, axis)

    def permutation(self, x, axis=0):
        """Items in a random order, as a new array.

        Parameters
        ----------
        x : int or array_like
            The items. A number stands for ``range(x)``.
        axis : int, default 0
            The axis whose slices move, each as a whole.

        Returns
        -------
        ndarray
            Of the shape of `x`, which is left as it was.

        Examples
        --------
        >>> sorted(rv.default_rng(1).permutation(4).tolist())
        [0, 1, 2, 3]
        """
        return shuffled_copy(feed_of(self), x, axis)

    def permuted(self, x, *, axis=None, out=None):
        """Shuffle each line of an array by itself.

        Parameters
        ----------
        x : array_like
            The items.
        axis : int, optional
            The axis along which the lines run. By default all the items are shuffled together.
        out : ndarray, optional
            Where to put the result. It may be `x` itself.

        Returns
        -------
        ndarray
            `out`, or a new array of the shape of `x`.

        Examples
        --------
        >>> rows = rv.default_rng(1).permuted([[1, 2, 3], [4, 5, 6]], axis=1)
        >>> rows.sum(axis=1).tolist()
        [6, 15]
        """
        return shuffled_lines(feed_of(self), x, axis, out)
