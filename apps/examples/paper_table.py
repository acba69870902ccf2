"""Rebuilds the Newton-Anderson column of the paper's Table 1 from multizero's JSON."""
import json
import subprocess
from decimal import Decimal

command = ["multizero", "compare", "(x^2-1)^2*log(x)", "--x0", "0.8,2,10",
           "--methods", "newton-anderson", "--tol", "1e-10", "--format", "json"]
for row in json.loads(subprocess.check_output(command))["rows"]:
    print(f"{row['x0']:>4} {row['iterations']} ({Decimal(row['multiplicity_estimate']):.4f})")
