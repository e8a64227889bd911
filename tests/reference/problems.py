"""Seeded random problem files that mix every feature. Small numbers make ties common."""

import random

from reference.highs import WEIGHTS

RELATIONS = ("<=", "=", ">=")


def value(draw, low, high, fuzzy, fine=False):
    given = sorted(
        draw.randint(low, high) for _ in range(draw.choice((1, 2, 3, 4)) if fuzzy else 1)
    )
    if fine:
        given = draw.choice(([a / 10 for a in given], [f"{a}/3" for a in given], given))
    return given if len(given) > 1 else given[0]


def _objective(draw, table):
    fuzzy, fine, high = draw.random() < 0.6, draw.random() < 0.25, draw.choice((2, 4, 20))

    def filled(low, top):
        return table(lambda: value(draw, low, top, fuzzy, fine))

    content = {
        "sense": draw.choice(("min", "max")),
        "ranking": draw.choice(list(WEIGHTS)),
        "numerator": filled(draw.choice((0, 1, -high)), high),
    }
    if draw.random() < 0.75:
        content["denominator"] = filled(
            *draw.choice([(1, high)] * 4 + [(0, high), (-1, high), (-high, -1)])
        )
        if draw.random() < 0.5:
            content["denominator_constant"] = value(draw, -2, 12, fuzzy)
    if draw.random() < 0.4:
        content["numerator_constant"] = value(draw, -9, 9, fuzzy)
    return content


def transportation(seed, sizes=(1, 4)):
    draw = random.Random(seed)
    m, n = draw.randint(*sizes), draw.randint(*sizes)

    def table(cell):
        return [[cell() for _ in range(n)] for _ in range(m)]

    content = _objective(draw, table)
    fuzzy, fine, high = draw.random() < 0.2, draw.random() < 0.2, draw.choice((2, 4, 30))
    if draw.random() < 0.5:
        plan = table(lambda: draw.randint(0, high) * (draw.random() < 2 / min(m, n) + 0.05))
        content["supply"] = [sum(row) for row in plan]
        content["demand"] = [sum(column) for column in zip(*plan, strict=True)]
    else:
        content["supply"] = [value(draw, 0, high, fuzzy, fine) for _ in range(m)]
        content["demand"] = [value(draw, 0, high, fuzzy, fine) for _ in range(n)]
    style = draw.random()
    if style < 0.7:
        for key, count in (("supply_relation", m), ("demand_relation", n)):
            each = [draw.choice(RELATIONS) for _ in range(count)]
            content[key] = each if style < 0.35 else each[0]
    if draw.random() < 0.35:
        share = draw.choice((0.3, 1))
        content["capacity"] = table(
            lambda: value(draw, 0, high + 1, fuzzy, fine) if draw.random() < share else None
        )
    if draw.random() < 0.35:
        share = draw.choice((0.15, 0.15, 0.5))
        key = draw.choice([key for key in ("numerator", "denominator") if key in content])
        content[key] = [[None if draw.random() < share else v for v in row] for row in content[key]]
    return content


def program(seed, sizes=(1, 4)):
    draw = random.Random(seed)
    count, fuzzy = draw.randint(*sizes), draw.random() < 0.4
    content = _objective(draw, lambda cell: [cell() for _ in range(count)])
    low = draw.choice((0, -2))
    content["constraints"] = [
        {
            "coefficients": [value(draw, low, 3, fuzzy) for _ in range(count)],
            "relation": draw.choice(("<=", "<=", *RELATIONS)),
            "bound": value(draw, low, 6, fuzzy),
        }
        for _ in range(draw.randint(*sizes))
    ]
    if draw.random() < 0.15:
        content["constraints"] += [{**content["constraints"][0], "relation": "="}] * 2
    return content
