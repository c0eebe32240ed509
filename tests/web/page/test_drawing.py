"""Editing by mouse, touch and keyboard."""

import re

TRIANGLE = [(0, 0), (8, 0), (4, 3), (0, 0)]


def sees_the_triangle_solved(hand):
    """10 kN on the apex of two 3-4-5 slopes: 10 / 2 × 5/3 in each, and 4/5 of that in the tie."""
    hand.sees("#verdict", "completely constrained and statically determinate")
    hand.sees_force("A-B", "6.667 T")
    hand.sees_force("B-C", "8.333 C")
    hand.sees_force("C-A", "8.333 C")
    assert hand.model["joints"] == {"A": [0, 0], "B": [8, 0], "C": [4, 3]}


def draw_triangle(hand, click):
    hand.press("New")
    click(*TRIANGLE)
    hand.tool("support")
    click((0, 0), (8, 0), (8, 0))
    hand.tool("load")
    click((4, 3))


def test_draw_a_triangle_read_its_forces_and_drag_it_flat(hand):
    draw_triangle(hand, hand.click)
    sees_the_triangle_solved(hand)
    hand.sees("#label-layer", "8.333 C")
    hand.sees("#answers", "Reactions")

    hand.tool("select")
    hand.drag((4, 3), (3, 0), release=False)
    hand.sees("#banner", "improperly constrained")
    hand.keys("Escape")
    hand.page.mouse.up()
    sees_the_triangle_solved(hand)

    hand.drag((4, 3), (0, 0))
    hand.sees("#remark", "no length")
    sees_the_triangle_solved(hand)


def test_a_joint_snaps_into_line_between_grid_points(hand):
    joints = "[joints]\nA = [0, 0]\nB = [9, 4]\nC = [3, 4]\n"
    hand.open_file("v.toml", joints + '[members]\nbars = ["A-C-B"]\n[supports]\nA = "pin"\nB = "pin"')
    hand.sees("#banner", "completely constrained")
    hand.drag((3, 4), (3, 4 / 3))
    assert hand.model["joints"]["C"] == [3, "4/3"]
    hand.sees("#banner", "improperly constrained")
    hand.sees("#findings", "line")


def test_take_a_diagonal_away_repair_and_undo(hand):
    whole = hand.text
    hand.tool("erase")
    hand.click((5.4, 1.2))
    hand.sees("#remark", "Deleted member C-D")
    hand.sees("#verdict", "partially constrained")
    hand.counts(".moving", 1)
    broken = hand.text

    hand.press(re.compile("^Repair"))
    hand.sees("#verdict", "completely constrained and statically determinate")
    hand.counts("[data-member]", 13)
    hand.counts(".moving", 0)

    hand.press("Undo")
    hand.sees("#verdict", "partially constrained")
    assert hand.text == broken
    hand.keys("Control+z")
    hand.sees_force("C-D", "17.5 T")
    assert hand.text == whole
    hand.press("Redo")
    assert hand.text == broken


def test_a_mechanism_moves_until_it_is_stopped(hand):
    hand.page.emulate_media(reduced_motion="no-preference")
    hand.open_case("crossed-panel-and-open-panel")
    first = hand.page.locator(".moving").get_attribute("d")
    hand.counts(f'.moving:not([d="{first}"])', 1)
    hand.press("Stop motion")
    hand.counts(".moving", 0)


def test_typed_values(hand):
    hand.click((7, 2.4))
    hand.type_into("y", "2*sqrt(3)")
    hand.type_into("Load x", "4")
    hand.page.get_by_label("Support", exact=True).select_option("angle")
    hand.type_into("Reaction angle", "30")
    model = hand.model
    assert (model["joints"]["D"], model["loads"]["D"]) == ([7, "2*sqrt(3)"], [4, -9.6])
    assert model["supports"]["D"] == {"angle": 30}
    hand.sees("#verdict", "indeterminate to degree 1")

    hand.type_into("x", "nonsense")
    hand.sees("#remark", "nonsense")
    assert hand.model == model

    hand.page.get_by_text("Add by typing").click()
    hand.page.get_by_label("New x").fill("1/3")
    hand.type_into("New y", "5")
    hand.page.get_by_label("From joint").fill("I")
    hand.type_into("To joint", "B")
    assert (hand.model["joints"]["I"], hand.model["members"]["bars"][-1]) == (["1/3", 5], "I-B")


def test_by_keyboard_alone(hand):
    hand.page.locator("#new").press("Enter")
    hand.settle()
    hand.page.locator("#grid").select_option("1")
    hand.page.locator("#picture").focus()
    left, right, up, down = ([f"Arrow{way}"] for way in ("Left", "Right", "Up", "Down"))
    hand.keys(*up, *left * 4, *down * 2, "Enter", *right * 8, "Enter", *left * 4, *up * 2, "Enter", "n", "Enter")
    hand.keys("s", "Enter", "n", "Enter", "Enter", "l", "n", "Enter", "Shift+ArrowUp")
    sees_the_triangle_solved(hand)
    hand.keys("v", "n", "Enter", "Delete")
    hand.sees("#remark", "Deleted member A-B")
    hand.sees("#spoken", "partially constrained")


def test_by_touch_on_a_phone(finger):
    draw_triangle(finger, finger.tap)
    sees_the_triangle_solved(finger)
    assert finger.page.evaluate("document.documentElement.scrollWidth") == 390

    screen = finger.page.context.new_cdp_session(finger.page)

    def swipe(*frames):
        for kind, points in zip(["touchStart", *["touchMove"] * (len(frames) - 1)], frames, strict=True):
            touches = [{"x": x, "y": y, "id": index} for index, (x, y) in enumerate(points)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        finger.settle()

    finger.tool("select")
    swipe(*([finger.pixel(4, y)] for y in (3, 4, 5)))
    assert finger.model["joints"]["C"] == [4, 5]
    span = finger.pixel(8, 0)[0] - finger.pixel(0, 0)[0]
    swipe([(170, 200), (220, 200)], [(160, 200), (230, 200)], [(145, 200), (245, 200)])
    assert round((finger.pixel(8, 0)[0] - finger.pixel(0, 0)[0]) / span, 2) == 2
    assert finger.model["joints"]["C"] == [4, 5]


def test_pan_zoom_and_fit(hand):
    start, apex = hand.pixel(0, 0), hand.pixel(7, 2.4)
    hand.page.mouse.move(*(round(value) for value in apex))
    hand.page.mouse.wheel(0, -300)
    hand.settle()
    assert hand.pixel(0, 0)[0] < start[0] - 100
    assert abs(hand.pixel(7, 2.4)[0] - apex[0]) < 2
    hand.drag((7, 3.5), (8, 3.5))
    assert hand.pixel(7, 2.4)[0] > apex[0] + 40
    hand.press("Fit")
    assert hand.pixel(0, 0) == start


def test_a_late_reply_never_overwrites_a_newer_one(hand):
    hand.sees("#verdict", "completely constrained")
    held = []
    hand.page.route("**/analyze_model", lambda route: held.append(route), times=1)
    hand.page.evaluate("""() => {
      window.verdicts = [];
      const banner = document.getElementById("banner");
      const observer = new MutationObserver(() => verdicts.push(banner.textContent));
      observer.observe(banner, {subtree: true, characterData: true, childList: true});
    }""")
    hand.tool("erase")
    hand.click((5.4, 1.2))
    hand.sees("#banner", "analyzing")
    hand.press("Undo")
    held[0].continue_()
    hand.sees_force("C-D", "17.5 T")
    assert not any("partially" in verdict for verdict in hand.page.evaluate("verdicts"))
