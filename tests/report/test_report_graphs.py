from itertools import combinations

from spiketheory.audit.summary import is_false_statement, refuted_citations
from spiketheory.report.dependencies import theorem_routes


def test_each_graph_is_drawn_from_the_recorded_dependencies(audit):
    theorems = theorem_routes(audit)
    assert [routes.theorem.id for routes in theorems] == [f"theorem-{n}" for n in (1, 2, 3, 4)]
    for routes in theorems:
        assert all(x.premise in audit[x.claim].claim.cites for x in routes.printed.arrows)
        assert all(x.premise in audit[x.claim].uses for x in routes.ours.arrows)
        refuted = refuted_citations(audit, routes.theorem)
        drawn = {box.id for box in routes.printed.boxes}
        assert {result.id for result in refuted if is_false_statement(result)} <= drawn
        assert {result.id for result in refuted} <= drawn | {r.id for r in routes.refuted}
        ours = {box.id for box in routes.ours.boxes} | {r.id for r in routes.foundations}
        assert ours == {r.id for r in (routes.conclusion, *audit.beneath(routes.conclusion.id))}


def test_boxes_do_not_overlap_and_premises_lie_below(audit):
    for drawing in (x for routes in theorem_routes(audit) for x in (routes.printed, routes.ours)):
        boxes = {box.id: box for box in drawing.boxes}
        for box in drawing.boxes:
            assert box.width / 2 <= box.x <= drawing.width - box.width / 2
        for one, other in combinations(drawing.boxes, 2):
            assert one.top != other.top or abs(one.x - other.x) > (one.width + other.width) / 2
        assert all(boxes[x.premise].top > boxes[x.claim].top for x in drawing.arrows)
