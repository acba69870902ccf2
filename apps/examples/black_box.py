import mpmath

import multizero as mz

r = mz.solve(lambda x: mpmath.besselj(0, x)**2, 2.4, digits=40)  # cross-checked
print(r.root, r.multiplicity, r.certified)
