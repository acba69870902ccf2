import multizero as mz

print(mz.order("newton-anderson").error_equation)  # e+ = -(c1/m)*e*e[-1] + ...

run = mz.trace(lambda x: (x**2 - 1)**2 * mz.log(x), 2, digits=500)
print(run.error_law["constant"])  # as measured
print(run.latex(columns=["k", "error", "coc"], caption="A triple root"))
