# Plans from vectors of ordinary parameters, made without Python.
#
# Each is the plan that the general way would make, and so draws the same values. A function that
# returns False has met something unusual, and leaves it to that way.

from driver.law cimport admits, Law
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport malloc
from libc.string cimport memcpy, memset
from vecmath.cholesky cimport CLEAR_PIVOT, is_plainly_symmetric, small_cholesky
from vectors.weights cimport (
    add_up, CHOICE_SLACK, greatest_of, rescaled, Rescaling, share_as_numpy, sums_to_one,
    towards_one,
)
# From calls.pxi: find_law

from rvgen_core._compiled._registry import kernels
from rvgen_core._drawing import _categorical, _normal_vectors, _vector_plans
from rvgen_core._numerics import _covariance


ctypedef Py_ssize_t (*SetAliasUp)(const double*, Py_ssize_t, uint64_t*, uint64_t*) noexcept nogil

cdef SetAliasUp set_alias_up = <SetAliasUp><size_t>kernels.constants["SET_ALIAS_UP"]
cdef const Law* ALIAS = find_law("alias")
cdef const Law* BISECTION = find_law("bisection")
cdef const Law* DIRICHLET = find_law("dirichlet")
cdef const Law* DIRICHLET_BY_LOGS = find_law("dirichlet/logs")
cdef const Law* MULTINOMIAL = find_law("multinomial")
cdef const Law* MULTIVARIATE_NORMAL = find_law("multivariate_normal")
cdef double ALIAS_DRAWS_PER_OUTCOME = _categorical.ALIAS_DRAWS_PER_OUTCOME
cdef double DIRICHLET_MAX_SUM = _vector_plans.DIRICHLET_MAX_SUM
cdef double DIRICHLET_MIN_LARGEST = _vector_plans.DIRICHLET_MIN_LARGEST
cdef double SYMMETRY = _covariance.TOLERANCE
cdef Py_ssize_t FUSED_MAX_DIM = _normal_vectors.FUSED_MAX_DIM


cdef inline double* room_for(Ready* plan, Py_ssize_t items) noexcept nogil:
    """NULL if memory has run out."""
    plan.heap = NULL if items <= READY_ROOM else malloc(items * sizeof(double))
    return &plan.room[0] if items <= READY_ROOM else <double*>plan.heap


cdef bint ready_choice(Ready* plan, const double* p, Py_ssize_t n, Py_ssize_t draws) noexcept nogil:
    cdef bint by_alias = draws >= ALIAS_DRAWS_PER_OUTCOME * n
    cdef double* room = room_for(plan, 7 * n + 6 if by_alias else n)
    cdef uint64_t* table
    cdef Py_ssize_t j
    if room == NULL or not sums_to_one(p, n, CHOICE_SLACK):
        return False
    cdef Rescaling by = towards_one(p, n)
    plan.values[0].integer = 0
    if by_alias:
        for j in range(n):
            room[j] = rescaled(p[j], by)
        table = <uint64_t*>room + 3 * n + 2
        plan.law, plan.values[1].table = ALIAS, table
        plan.values[2].integer = set_alias_up(room, n, <uint64_t*>room + n, table)
        return True
    cdef double total = add_up(p, n, by, 0, room)
    for j in range(n):
        room[j] /= total
    plan.law, plan.values[1].table, plan.values[2].integer = BISECTION, room, n
    return True


cdef bint ready_dirichlet(Ready* plan, const double* alpha, Py_ssize_t dim) noexcept nogil:
    cdef double greatest = greatest_of(alpha, dim, 1)
    cdef Py_ssize_t j
    plan.heap = NULL
    for j in range(dim):
        if not alpha[j] > 0:
            return False
    plan.law = DIRICHLET if greatest >= DIRICHLET_MIN_LARGEST else DIRICHLET_BY_LOGS
    plan.values[0].integer, plan.values[1].table, plan.values[2].integer = 0, alpha, dim
    return 0 < greatest < DIRICHLET_MAX_SUM / (dim + 1)


cdef bint ready_multinomial(
    Ready* plan, int64_t n, const double* pvals, Py_ssize_t dim
) noexcept nogil:
    cdef double* shares = room_for(plan, dim)
    if shares == NULL or dim == 0:
        return False
    memcpy(shares, pvals, dim * sizeof(double))
    plan.law, plan.values[0].integer, plan.values[1].integer = MULTINOMIAL, n, 0
    plan.values[2].table, plan.values[3].integer = shares, dim
    return admits(&MULTINOMIAL.rules[0], plan.values[0], True) and share_as_numpy(shares, dim)


cdef bint ready_normal_vectors(
    Ready* plan, const double* mean, const double* cov, Py_ssize_t dim
) noexcept nogil:
    cdef double* root = room_for(plan, dim * dim if dim <= FUSED_MAX_DIM else 0)
    if root == NULL or not (0 < dim <= FUSED_MAX_DIM and is_plainly_symmetric(cov, dim, SYMMETRY)):
        return False
    memset(root, 0, dim * dim * sizeof(double))
    plan.law, plan.values[2].integer = MULTIVARIATE_NORMAL, dim
    plan.values[0].table, plan.values[1].table = mean, root
    return small_cholesky(cov, dim, CLEAR_PIVOT, root)
