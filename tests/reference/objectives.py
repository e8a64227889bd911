"""Seeded problems with several objectives, and questions about them for HiGHS."""

import random

import numpy as np

from reference import highs, problems, wider

OWN = ("sense", "numerator", "denominator", "numerator_constant", "denominator_constant")


def problem(seed, sizes=(2, 4), *, counts=(1, 2, 2, 2, 3, 3, 4, 8), ratios=(0, 0, 0.5, 1)):
    """The constraints of one of the older problems, under new objectives."""
    draw = random.Random(seed)
    make = draw.choice((problems.transportation, problems.transportation, problems.program))
    content = wider.problem(seed, sizes) if seed % 5 == 0 else make(seed, sizes)
    if "kind" in content:
        content = make(seed, sizes)
    shape = content["numerator"]
    ratios, fuzzy, high = draw.choice(ratios), draw.random() < 0.4, draw.choice((2, 9, 30))

    def table(low, top):
        def cell():
            return problems.value(draw, low, top, fuzzy)

        if "constraints" in content:
            return [cell() for _ in shape]
        return [[None if draw.random() < 0.02 else cell() for _ in row] for row in shape]

    objectives = []
    for _ in range(draw.choice(counts)):
        own = {"sense": draw.choice(("min", "min", "max")), "weight": draw.randint(0, 3)}
        own["numerator"] = table(draw.choice((0, 1, 1, -3)), high)
        own["numerator_constant"] = draw.choice((0, 0, 7))
        if draw.random() < ratios:
            sign = draw.choice((1, 1, 1, -1))
            own["denominator"] = table(*sorted((sign, sign * high)))
            own["denominator_constant"] = sign * draw.randint(1, 5)
        objectives.append(own)
    dropped = (*OWN, "surplus_cost", "shortage_cost")
    return {k: v for k, v in content.items() if k not in dropped} | {"objectives": objectives}


def models_of(content):
    """One for each objective, all with the constraints of all."""
    model_of = highs.model_of if "constraints" in content else wider.model_of
    models = [model_of(content | own) for own in content["objectives"]]
    rows = {str(row): row for model in models for row in model.rows}
    for model in models:
        model.rows = [*rows.values()]
    return models


def within(model, level, sign):
    """The constraint that the objective is at `level` or better."""
    turn = model.sense * sign
    row = [turn * (c - level * d) for c, d in zip(model.c, model.d, strict=True)]
    return row, "<=", turn * (level * model.beta - model.alpha)


def sign_of(model):
    return 1 if highs.least(model.d, model.rows) + model.beta > 0 else -1


def best_within(model, rows):
    held = highs.Model(model.c, model.d, model.alpha, model.beta, model.rows + rows, model.sense)
    return highs.answer(held)


def can_reach(models, payoff, level):
    """Whether any plan has every membership at that level."""
    ends = zip(payoff.best, payoff.worst, strict=True)
    levels = [worst + level * (best - worst) for best, worst in ends]
    rows = [within(a, z, sign_of(a)) for a, z in zip(models, levels, strict=True)]
    return highs.least(np.zeros(len(models[0].c)), models[0].rows + rows) is not None
