"""HiGHS, GLPK and CBC read the LP and MPS files, and find our optimum and a plan that has it."""

import random
import shutil
import subprocess

import numpy as np
import pytest
from scipy.optimize._highspy import _core as highspy

from fuzzyfrac import ProblemError, Transportation, solve
from fuzzyfrac.examples import NAMES, example
from fuzzyfrac.exports import PROBLEM_EXPORTS
from fuzzyfrac.formats.json_file import from_dict
from fuzzyfrac.model.combinations import wider_objective
from reference import highs, problems, wider


def by_highs(path):
    solver = highspy._Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    values = dict(zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True))
    return solver.getInfo().objective_function_value, values


def written_by(program, *arguments, path):
    """The words on each line of the file that the program writes to `path`."""
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    path.unlink(missing_ok=True)
    done = subprocess.run([program, *arguments, path], capture_output=True, text=True)
    assert path.exists(), done.stdout
    return [line.split() for line in path.read_text().splitlines()]


def by_glpk(path, mps="--freemps"):
    form, listing = "--lp" if path.suffix == ".lp" else mps, path.with_suffix(".glp")
    lines = written_by("glpsol", form, path, "--wglp", listing, "-w", path=path.with_suffix(".out"))
    *_, primal, dual, value = next(words for words in lines if words[0] == "s")
    assert primal == dual == "f"  # both feasible
    listed = map(str.split, listing.read_text().splitlines())
    names = {words[2]: words[3] for words in listed if words[:2] == ["n", "j"]}
    return float(value), {names[words[1]]: float(words[3]) for words in lines if words[0] == "j"}


def by_cbc(path):
    verdict, *lines = written_by("cbc", path, "solve", "solution", path=path.with_suffix(".out"))
    assert verdict[0] == "Optimal"
    return float(verdict[-1]), {words[-3]: float(words[-2]) for words in lines}


def answer(solver, problem, path):
    """The optimum, with the sign that the file's comments call for, and the variables."""
    path.write_bytes(PROBLEM_EXPORTS[path.suffix[1:]].write(problem))
    value, variables = solver(path)
    return -value if "minimises minus" in path.read_text() else value, variables


def large(seed):
    """Amounts from ten thousand upwards; some denominators are negative, and some absent."""
    draw, size = random.Random(seed), 10 ** (4 + seed % 4)

    def table(sign=1):
        return [[sign * draw.randint(100, 4000) for _ in range(9)] for _ in range(9)]

    supply = [draw.randint(size, 9 * size) for _ in range(9)]
    demand = [draw.randint(size, 9 * size) for _ in range(9)]
    content = {"supply": supply, "demand": demand, "sense": draw.choice(("min", "max"))}
    content |= {"numerator": table(), "numerator_constant": size}
    return content | ({"denominator": table(-1 if seed % 5 == 1 else 1)} if seed % 5 else {})


@pytest.fixture(scope="module")
def solved():
    kinds = (problems.transportation, problems.program, wider.problem)
    odd_name = example("dairy").to_dict() | {"name": "Łódź \\ * End\nSubject To " + "x" * 300}
    generated = [kind(seed) for seed in range(50) for kind in kinds]
    examples = [each for each in map(example, NAMES) if not wider_objective(each)]
    results = map(solve, [from_dict(odd_name), *examples, *map(from_dict, generated)])
    return [result for result in results if result.status == "optimal"]


@pytest.mark.parametrize("form", ["lp", "mps"])
@pytest.mark.parametrize("solver", [by_highs, by_glpk, by_cbc])
class TestEverySolver:
    def test_it_reaches_the_same_optimum(self, tmp_path, solved, solver, form):
        assert len(solved) > 50
        for result in solved if solver is by_highs else solved[:20]:  # a process each
            value, _ = answer(solver, result.problem, tmp_path / f"program.{form}")
            assert value == pytest.approx(result.objective, abs=1e-7)

    def test_it_finds_a_best_plan_for_large_amounts(self, tmp_path, solver, form):
        for content in map(large, range(8)):
            problem, stated = from_dict(content), highs.model_of(content)
            best = solve(problem).objective
            value, found = answer(solver, problem, tmp_path / f"program.{form}")
            y = np.array([found.get(f"y{i}{j}", 0) for i in range(1, 10) for j in range(1, 10)])
            plan = y / found["t"]
            assert (value, stated.ratio(plan)) == pytest.approx((best, best))
            for row, relation, bound in stated.rows:
                excess = plan @ row / float(bound) - 1
                assert (excess if relation == "<=" else abs(excess)) < 1e-6


def test_short_numbers_suit_a_reader_of_fixed_mps_too(tmp_path):
    problem = example("maximise")
    value, _ = answer(lambda path: by_glpk(path, "--mps"), problem, tmp_path / "program.mps")
    assert value == pytest.approx(solve(problem).objective)


def test_without_a_denominator_the_rows_are_the_problems_own():
    text = PROBLEM_EXPORTS["lp"].write(Transportation([70_000], [70_000], [[3]])).decode()
    assert "r1: + 1 y11 = 70000\n" in text
    assert "r3: + 1 t = 1\n" in text


def test_an_undefined_ratio_has_no_program():
    with pytest.raises(ProblemError, match="denominator is 0"):
        PROBLEM_EXPORTS["lp"].write(Transportation([1], [1], [[1]], [[0]]))
