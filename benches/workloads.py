"""The inputs of the benchmarks, made with python-flint from a seed."""

import random
from math import prod

from flint import fmpz_mpoly_ctx, fmpz_poly

NAMES = ("x", "y", "z", "t", "u", "v", "w", "s")
RING = fmpz_mpoly_ctx.get(NAMES, "lex")
x, y, z, t, u, v, w, s = RING.gens()
X = fmpz_poly([0, 1])


def dense(degree, bits, monic=True):
    coefficients = [random.getrandbits(bits + 1) - 2**bits for _ in range(degree)]
    return fmpz_poly(coefficients + [1 if monic else random.getrandbits(bits) + 1])


def sparse(variables, terms, degree, bits=10):
    def exponents():
        return tuple(random.randint(0, degree) * (k < variables) for k in range(len(NAMES)))

    return 1 + RING.from_dict({exponents(): random.getrandbits(bits) + 1 for _ in range(terms)})


def several(count, make, *shape):
    return [make(*shape) for _ in range(count)]


def with_common_factor(make, *shape):
    common, a, b = several(3, make, *shape)
    return [common * a, common * b]


def product_of(count, make, *shape):
    return [prod(several(count, make, *shape))]


def staircase(count, make, *shape):
    return [prod(make(*shape) ** k for k in range(1, count + 1))]


def swinnerton_dyer(*orders):
    return prod(map(fmpz_poly.swinnerton_dyer, orders))


FOUR = 1 + x + y + z + t
LINEAR = lambda: 1 + sum(random.randint(1, 99) * k for k in RING.gens())

# The first word of a name is the operation.
WORKLOADS = {
    "product-dense": lambda: several(2, dense, 20_000, 64),
    "product-fateman": lambda: [FOUR**20, FOUR**20 + 1],
    "product-fateman-30": lambda: [FOUR**30, FOUR**30 + 1],
    "product-huge-coefficients": lambda: several(2, dense, 500, 20_000),
    "product-bivariate": lambda: [(1 + x + y) ** 150, (2 + x - y) ** 150],
    "product-pearce": lambda: [(1 + x + y + 2 * z**2 + 3 * t**3 + 5 * u**5) ** 10,
                               (1 + u + t + 2 * z**2 + 3 * y**3 + 5 * x**5) ** 10],
    "product-eight-variables": lambda: several(2, sparse, 8, 1000, 20),
    "product-eight-wide": lambda: [LINEAR() ** 6 * 3**60, LINEAR() ** 6],
    "gcd-dense": lambda: with_common_factor(dense, 2000, 64),
    "gcd-sparse": lambda: with_common_factor(sparse, 4, 150, 15),
    "gcd-high-degree": lambda: with_common_factor(dense, 20_000, 8),
    "gcd-huge-coefficients": lambda: with_common_factor(dense, 100, 20_000, False),
    "gcd-eight-variables": lambda: with_common_factor(sparse, 8, 200, 10),
    "gcd-sparse-huge-coefficients": lambda: with_common_factor(sparse, 5, 60, 10, 1000),
    "gcd-sparse-high-degree": lambda: with_common_factor(sparse, 3, 30, 400),
    "gcd-dense-four-variables": lambda: [FOUR**10 * (FOUR - 3 * x + 1) ** 10, FOUR**10 * (FOUR - 2 * y + t) ** 10],
    "gcd-dense-bivariate": lambda: with_common_factor(sparse, 2, 4000, 60),
    "sqfree": lambda: staircase(5, dense, 150, 16),
    "sqfree-high-powers": lambda: staircase(30, dense, 2, 8, False),
    "sqfree-one-power": lambda: [(X + 2) ** 2000 * (X - 1)],
    "sqfree-power-of-a-sum": lambda: [FOUR**20 * (x - y + 2) ** 3],
    "sqfree-four-variables": lambda: staircase(3, sparse, 4, 10, 5),
    "resultant-dense": lambda: several(2, dense, 400, 32),
    "resultant-bivariate": lambda: several(2, sparse, 2, 200, 16),
    "resultant-huge-coefficients": lambda: several(2, dense, 30, 10_000, False),
    "resultant-unbalanced": lambda: [dense(5000, 16), dense(10, 16, False)],
    "resultant-logarithmic-part": lambda: (lambda f, g: [f, g - y * f.derivative(0)])(*several(2, sparse, 1, 99, 50)),
    "resultant-generic": lambda: (lambda f: [f, f.derivative(0)])(x**7 + sum(x**k * c for k, c in enumerate(RING.gens()[1:]))),
    "resultant-trivariate": lambda: several(2, sparse, 3, 30, 6),
    "resultant-eight-variables": lambda: several(2, sparse, 8, 7, 3),
    "factor-dense": lambda: product_of(4, dense, 150, 32),
    "factor-swinnerton-dyer": lambda: [swinnerton_dyer(7, 6)],
    "factor-cyclotomic": lambda: [(X + 1) ** 420 - 1],
    "factor-sparse": lambda: product_of(3, sparse, 4, 25, 8),
    "factor-degree-1000": lambda: product_of(2, dense, 500, 16),
    "factor-many-factors": lambda: product_of(100, dense, 10, 8),
    "factor-many-roots": lambda: [prod(X - k for k in range(1, 401))],
    "factor-cyclotomic-1008": lambda: [(X + 1) ** 1008 - 1],
    "factor-swinnerton-dyer-8": lambda: [swinnerton_dyer(8)(X + 1)],
    "factor-huge-coefficients": lambda: product_of(3, dense, 30, 5000, False),
    "factor-non-monic": lambda: product_of(8, dense, 40, 100, False),
    "factor-trinomial": lambda: [X**2000 + X + 1],
    "factor-chebyshev": lambda: [fmpz_poly.chebyshev_t(945)],
    "factor-binomial": lambda: [X**720 - 2**360],
    "factor-shifted-power": lambda: [(x + y + z) ** 30 - 1],
    "factor-bivariate-cyclotomic": lambda: [(x * y + x) ** 120 - (y + 2) ** 120],
    "factor-high-degree-sparse": lambda: product_of(2, sparse, 3, 6, 150),
    "factor-bivariate": lambda: product_of(3, sparse, 2, 300, 25),
    "factor-eight-variables": lambda: product_of(3, sparse, 8, 20, 4),
    "factor-many-sparse-factors": lambda: product_of(7, sparse, 5, 4, 3),
    "factor-linear-forms": lambda: product_of(8, LINEAR),
    "factor-vandermonde": lambda: [prod(a - b for i, a in enumerate(RING.gens()) for b in RING.gens()[:i])],
    "factor-dense-four-variables": lambda: [(FOUR**10 + 1) * (FOUR**10 + 2)],
}


def inputs(name, seed):
    random.seed(f"{name} {seed}")
    values = WORKLOADS[name]()
    if isinstance(values[0], fmpz_poly):
        return values
    # Unused variables would slow FLINT down.
    count = 1 + max(k for f in values for k, degree in enumerate(f.degrees()) if degree > 0)
    return [f.project_to_context(fmpz_mpoly_ctx.get(NAMES[:count], "lex")) for f in values]
