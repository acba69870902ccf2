"""Table 1 of Pollock's paper: the steps to the triple root of (x^2 - 1)^2 log(x), and the estimates of its multiplicity."""
import multizero as mz

methods = ["modified-newton", "newton-anderson", "adaptive-newton", "newton", "pc-newton", "secant"]
runs = mz.compare(lambda x: (x**2 - 1)**2 * mz.log(x), ["0.8", 2, 10], methods, tolerance=1e-10, double=True)

for start in range(0, len(runs), len(methods)):
    row = runs[start:start + len(methods)]
    cells = [f"{run['iterations']}" + (f" ({p:.4f})" if (p := run["multiplicity_estimate"]) else "") for run in row]
    print(row[0]["x0"], *cells, sep=" | ")
