import multizero as mz

r = mz.solve(lambda x: (mz.cos(x) - x)**3, 1, digits=60)  # recorded, so proved
print(r.root, r.multiplicity, r.certified)

found = mz.roots("sin(x)", interval=(1, 10), digits=10)
print([float(root) for root in found], found.complete)
