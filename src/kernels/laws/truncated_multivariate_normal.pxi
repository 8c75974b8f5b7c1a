# A multivariate normal in a box, by rejection from a tilted sequence of truncated normals.
#
# Botev, "The normal law under linear restrictions: simulation and estimation via minimax tilting",
# JRSS B 79 (2017). Unlike the paper, all is measured from the saddle point, so that a distant box
# costs no digits. `_multivariate/_tilting.py` makes the tables.
#
# Coordinate k draws w, a normal of mean -depth, in [low - shift, high - shift]. The shift is a
# weighted sum of the earlier coordinates' w - centre. The logarithm of the chance of acceptance
# gains log(mass at this shift / mass at none) - slope shift. That is a concave function less its
# tangent at zero, and so never positive.

from driver.law cimport Column, column, INTEGER, Kernel, REAL, RealsOut
from engine.lanes cimport LANES
from engine.source cimport (
    BLOCK, Counts, interrupted, new_buffers, new_counts, new_positions, new_reals, Positions, Reals,
    Source,
)
from libc.math cimport fabs, INFINITY
from libc.stdint cimport int64_t, uint32_t
from vecmath.elementary cimport at_least, at_most, exp, log, ROOT_TWO_PI
from vecmath.special cimport mills_ratio
# From core/columns.pxi: any_below, set_all
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, rule
# From laws/multivariate_normal.pxi: combine_normals
# From laws/truncated_normal.pxi: truncated_normal_block
# From methods/ziggurat.pxi: exponentials
# From special/normal_integral.pxi: normal_strip


ctypedef struct TiltedStep:
    double low, high, width, depth
    double log_mass, slope, centre
    double origin, stride  # the value is origin + stride (shift + w) ...
    double least, greatest  # ... and rounding must not take it past these
    double place           # among the caller's coordinates

cdef enum:
    TILT_MAX_DIM = 2048
    TILT_TILE = 16384  # estimate: coordinates held at once

ctypedef struct Candidates:
    const TiltedStep* steps  # `dim` for each law
    const double* weights    # dim x dim for each law
    const int64_t* laws
    bint varies
    Py_ssize_t dim, n
    double* values           # `dim` runs of n


cdef inline const TiltedStep* step_at(Candidates c, Py_ssize_t k, Py_ssize_t i) noexcept nogil:
    return c.steps + c.laws[i] * c.dim + k


cdef void find_shifts(
    Candidates c, Py_ssize_t k, const double* earlier, RealsOut shift
) noexcept nogil:
    if not c.varies:
        combine_normals(c.weights + (c.laws[0] * c.dim + k) * c.dim, earlier, k, c.n, shift)
        return
    for i in range(c.n):
        weights, total = c.weights + (c.laws[i] * c.dim + k) * c.dim, 0.0
        for j in range(k):
            total += weights[j] * earlier[j * c.n + i]
        shift[i] = total


cdef void tilted_log_masses(
    Source source, const Column* normal, Column width, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Of normals of scale 1 within their bounds, in units of the density at zero."""
    cdef const double* loc = normal[0].real
    cdef const double* low = normal[2].real
    cdef Reals z = new_reals(&source), left = new_reals(&source), drop = new_reals(&source)
    for i in range(n):
        mode = at_most(at_least(loc[i], low[i]), normal[3].real[i])
        z[i], drop[i] = fabs(mode - loc[i]), mode * (0.5 * mode - loc[i])
        left[i] = at_most(at_least(loc[i] - low[i], 0), width.real[i])
    if any_below(width, INFINITY, n):
        for i in range(n):
            out[i] = normal_strip(z[i], left[i])
        for i in range(n):
            right = width.real[i] - left[i] if width.real[i] < INFINITY else INFINITY
            out[i] += normal_strip(z[i], right)
    else:
        for i in range(n):
            ratio = mills_ratio(z[i] + left[i])
            inside = ROOT_TWO_PI - ratio * exp(-0.5 * left[i] * left[i])
            out[i] = inside if left[i] > 0 else ratio
    for i in range(n):
        out[i] = log(out[i]) - drop[i]


cdef void propose_tilted(Source source, Candidates c, RealsOut log_chance) noexcept nogil:
    cdef Reals earlier = <Reals>new_buffers(&source, TILT_TILE // BLOCK + 1)
    cdef Reals loc = new_reals(&source), one = new_reals(&source), width = new_reals(&source)
    cdef Reals low = new_reals(&source), high = new_reals(&source), shift = new_reals(&source)
    cdef Reals w = new_reals(&source), logs = new_reals(&source)
    cdef Column normal[4]
    cdef Py_ssize_t n = c.n
    cdef bint varies
    set_all(0, n, log_chance)
    set_all(1, n, one)
    for k in range(c.dim):
        set_all(0, LANES, earlier + k * n)
        find_shifts(c, k, earlier, shift)
        for i in range(n):
            step = step_at(c, k, i)
            loc[i], width[i] = -step.depth, step.width
            low[i], high[i] = step.low - shift[i], step.high - shift[i]
        varies = c.varies or k > 0
        normal[:] = [
            column(loc, varies), column(one, False), column(low, varies), column(high, varies)
        ]
        truncated_normal_block(source, normal, n, w)
        if k > 0:
            tilted_log_masses(source, normal, column(width, c.varies), n, logs)
            for i in range(n):
                step = step_at(c, k, i)
                log_chance[i] += (logs[i] - step.log_mass) - step.slope * shift[i]
        for i in range(n):
            step = step_at(c, k, i)
            x = step.origin + step.stride * (shift[i] + w[i])
            c.values[k * n + i] = at_most(at_least(x, step.least), step.greatest)
            earlier[k * n + i] = w[i] - step.centre


cdef Candidates new_candidates(Source* source, const Column* args) noexcept nogil:
    cdef Py_ssize_t dim = args[3].integer[0]
    cdef double* values = <double*>new_buffers(source, TILT_TILE // BLOCK)
    return Candidates(
        <const TiltedStep*>args[1].table, args[2].real, args[0].integer, args[0].varies, dim,
        min(TILT_TILE // dim & -LANES, <Py_ssize_t>BLOCK), values,
    )


cdef void tilted_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """A row takes the first of its own candidates that is accepted. The last rows get several."""
    cdef Candidates c = new_candidates(&source, args)
    cdef Positions pending = new_positions(&source), done = new_positions(&source)
    cdef Counts laws = new_counts(&source)
    cdef Reals log_chance = new_reals(&source), e = new_reals(&source)
    cdef Py_ssize_t tile = c.n, left = n, copies = 1, count, row
    c.laws = laws
    for i in range(n):
        pending[i], done[i] = i, False
    while left and not interrupted(source):
        c.n = min(left * copies, tile)
        count = min(left, c.n)
        for i in range(c.n):
            laws[i] = args[0].integer[pending[<uint32_t>i % <uint32_t>count]]
        propose_tilted(source, c, log_chance)
        exponentials(source, c.n, e)
        for i in range(c.n):
            row = pending[<uint32_t>i % <uint32_t>count]
            if e[i] + log_chance[i] >= 0 and not done[row]:
                done[row] = True
                for k in range(c.dim):
                    out[row * c.dim + <Py_ssize_t>step_at(c, k, i).place] = c.values[k * c.n + i]
        count, left = left, 0
        for i in range(count):
            pending[left] = pending[i]
            left += not done[pending[i]]
        if 2 * left * copies <= tile:
            copies *= 2


cdef void tilted_chance_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The logarithms of candidates' chances."""
    cdef Candidates c = new_candidates(&source, args)
    cdef Py_ssize_t done = 0
    while done < n and not interrupted(source):
        c.laws, c.n = args[0].integer + done, min(c.n, n - done)
        propose_tilted(source, c, out + done)
        done += c.n


if DRAWS:
    TILT = {
        "row": COUNT, "steps": ARRAY, "weights": ARRAY,
        "dim": rule("in [1, 2048]", 1, TILT_MAX_DIM, kind=INTEGER),
    }
    define("tilted_normal", REAL, <Kernel>tilted_normal_block, TILT).takes_long = True
    define("tilted_chance", REAL, <Kernel>tilted_chance_block, TILT).takes_long = True
