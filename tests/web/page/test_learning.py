"""Steps, sections and the quiz."""

import re

from topo.teach.practice import make_problems


def lit_members(hand):
    """The members that have a force on the picture."""
    lit = ".member:is(.tension, .compression, .zero)"
    return set(hand.page.locator(lit).evaluate_all("(all) => all.map((member) => member.dataset.member)"))


def test_growth_adds_two_members_a_step(hand):
    hand.tab("Steps")
    hand.press("Growth")
    hand.sees("#step", "Start from triangle")
    for members in range(3, 14, 2):
        hand.counts(".member:not(.faint)", members)
        hand.press("Next")
    hand.sees("#step", "A simple truss")


def test_zero_force_findings_and_the_method_of_joints(hand):
    hand.sees("#verdict", "determinate")
    hand.tab("Steps")
    hand.press("Zero force")
    hand.sees("#step", "At joint E")
    assert lit_members(hand) == {"D-E"}

    hand.press("Method of joints")
    hand.sees(".stepper", "1 of")
    seen = [lit_members(hand)]
    while hand.page.get_by_role("button", name="Next").is_enabled():
        hand.press("Next")
        seen.append(lit_members(hand))
    assert seen == sorted(seen)
    assert (len(seen[0]), len(seen[-1])) == (0, 13)
    assert len(set(map(len, seen))) > 5


def test_picking_a_member_shows_its_section(hand):
    hand.click((5.4, 1.2))
    hand.sees("#section", "17.5")
    hand.counts(".cut", 1)
    assert hand.page.locator("#section math").count() > 0
    assert 0 < hand.page.locator(".joint.faint").count() < 8


def start_quiz(hand, kind):
    hand.tab("Quiz")
    hand.page.get_by_label("Question", exact=True).select_option(kind)
    with hand.page.expect_response(lambda response: '"seed":0,' in (response.request.post_data or "")):
        hand.type_into("Seed", "0")
    hand.counts("#quiz [aria-busy=false]", 1)
    hand.settle()
    return make_problems(kind, seed=0, count=2)


def test_choose_the_verdict_and_see_why(hand):
    work = hand.text
    first, second = start_quiz(hand, "classify")
    hand.counts("#banner > *, .moving, .member.tension", 0)
    hand.press(first.answer[0])
    hand.sees("#feedback", "Right.")
    hand.sees("#feedback", first.why[0])

    hand.press("Next problem")
    hand.counts("#feedback", 0)
    hand.press(next(choice for choice in second.choices if choice not in second.answer))
    hand.sees("#feedback", "Not quite.")
    hand.sees("#quiz button.right", second.answer[0])
    hand.sees("#score", "1 of 2 right")

    hand.tab("Results")
    hand.counts("[data-member]", 13)
    assert hand.text == work


def test_click_the_zero_force_members(hand):
    problem, _ = start_quiz(hand, "zero-force")
    snapshot = problem.structure.snapshot
    assert problem.answer
    for member in problem.answer:
        ends = snapshot.positions[snapshot.ends[problem.structure.finder.member(member)]]
        hand.click(ends.mean(axis=0).tolist())
    hand.press(re.compile("^Check"))
    hand.sees("#feedback", "Right.")
    hand.counts(".glow.right", len(problem.answer))
    hand.press("Open in the editor")
    assert hand.model["joints"] == problem.structure.to_dict()["joints"]


def test_type_the_forces_and_hear_of_a_slip(hand):
    problem, _ = start_quiz(hand, "forces")
    given = dict(zip(problem.choices, problem.answer, strict=True))
    pushed = next(member for member, force in given.items() if force.endswith("C"))
    given[pushed] = given[pushed].replace("C", "T")
    for member, force in given.items():
        hand.page.get_by_label(member, exact=True).fill(force)
    hand.press("Check")
    hand.sees("#feedback", f"{pushed} is {given[pushed].replace('T', 'C')}, not {given[pushed]}.")
    assert hand.page.locator("#feedback").inner_text().count(", not ") < 3
