"""Links in the workbench: copying one, pasting one, and arriving by one."""

import pytest

import rgc_lib as rgc
from rgc_lib import Scenario, labs
from tests.test_links import LINK, SITE, packed, sealed
from tests.test_scenario import edited
from tests.test_workbench import COMPLAINT, EXAMPLE, TINY, User

SLOW = Scenario(rgc.RobustGrayCode(TINY.outer, TINY.inner, 1300, 3, 1), 7)
MARKUP = sealed(packed(edited(method="<img src=x>")))


@pytest.fixture(autouse=True)
def with_no_site(monkeypatch):
    monkeypatch.delenv("RGC_SITE", raising=False)


def show(user, site=None, linked=None):
    """What a page says as it shows the lab."""
    user.lab.watcher._handle_custom_msg({"event": "page", "site": site, "linked": linked}, [])
    return user


def visitor():
    user = User()
    user.lab = labs.Workbench.from_link()
    return user


def follow(link):
    return show(visitor(), SITE, link.partition("#")[2])


def copied(user):
    user.press("Copy as link")
    return user.sent.pop()["copy"]


def test_on_the_site_a_link_needs_no_typing_and_follows_the_case():
    user = show(User(COMPLAINT, panel="Share"), SITE)
    assert (copied(user), user.notice) == (COMPLAINT.to_link(SITE), "")
    user.press("Increase j")
    assert Scenario.from_link(user.named("scenario").value).value == COMPLAINT.value + 1
    user.fill(site="https://example.net")
    assert copied(show(user, SITE)).startswith("https://example.net/case.html#")


def test_elsewhere_the_reader_gives_the_site(monkeypatch):
    user = show(User(panel="Share"))
    user.press("Copy as link")
    assert ("A link needs the address" in user.notice, user.sent) == (True, [])
    user.fill(site=f"{SITE}docs/api.html")
    assert (copied(user), user.notice) == (EXAMPLE.to_link(SITE), "")
    user.fill(site="<b>")
    assert "No link was made" in user.notice
    assert user.named("scenario").value == EXAMPLE.to_json()
    monkeypatch.setenv("RGC_SITE", SITE)
    assert copied(User(panel="Share")) == EXAMPLE.to_link(SITE)


def test_share_says_what_a_link_will_not_do():
    mine = TINY.with_steps(read_header=lambda code, word: 0)
    user = show(User(EXAMPLE.with_code(mine), panel="Share"), "http://localhost:8000/")
    assert Scenario.from_link(copied(user)) == EXAMPLE
    assert "without your read_header" in user.notice
    assert "only on this computer" in user.notice
    assert "too long for mail" not in user.notice
    user.fill(site=f"https://localhost.example.org/{'a' * 950}")
    assert "too long for mail" in user.notice
    assert "only on this computer" not in user.notice


def test_a_pasted_link_opens_in_either_box_and_a_bad_one_changes_nothing():
    user = User(COMPLAINT)
    for text, cause in [(LINK[:-9], "cut short"), (SITE, "no case"), (MARKUP, "<img src=x>")]:
        user.paste(text)
        assert (cause in user.notice, user.scenario) == (True, COMPLAINT)
    user.paste(f"See ({LINK[:50]}\n{LINK[50:]}).")
    assert user.scenario == EXAMPLE
    user.choose("Share")
    user.fill(scenario=COMPLAINT.to_link(SITE))
    user.press("Load")
    assert user.scenario == COMPLAINT


def test_a_followed_link_is_the_opening_case():
    user = visitor()
    assert "has not come" in user.text
    with pytest.raises(ValueError, match="has not come"):
        _ = user.lab.scenario
    payload = COMPLAINT.to_link(SITE).partition("#")[2]
    show(user, SITE, payload)
    assert (user.scenario, user.notice, user.named("Undo").disabled) == (COMPLAINT, "", True)
    user.press("Increase j")
    assert show(user, SITE, payload).scenario.value == COMPLAINT.value + 1  # a second view of it
    user.press("Reset")
    assert user.scenario == COMPLAINT


def test_only_a_lab_that_expects_the_link_takes_it():
    assert show(User(COMPLAINT), SITE, LINK.partition("#")[2]).scenario == COMPLAINT
    assert labs.Workbench.from_link(COMPLAINT.to_link(SITE)).scenario == COMPLAINT
    with pytest.raises(ValueError, match="cut short"):
        labs.Workbench.from_link(LINK[:-1])


@pytest.mark.parametrize(
    ("link", "cause"), [(LINK[:-1], "cut short"), (SITE, "holds no case"), (MARKUP, "<img src=x>")]
)
def test_the_example_never_passes_for_a_link_s_case(link, cause):
    user = follow(link)
    user.press("Increase j")
    assert cause in user.notice
    assert "not your case" in user.notice
    user.paste(COMPLAINT.to_link(SITE))
    assert "not your case" not in user.notice
    user.press("Reset")
    assert "not your case" in user.notice


def test_a_long_code_is_decoded_only_when_the_reader_agrees():
    link = SLOW.to_link(SITE)
    user = follow(link)
    assert ("not open yet" in user.notice, user.scenario) == (True, EXAMPLE)
    user.press("Open it")
    assert (user.notice, user.scenario) == ("", SLOW)
    user = User()
    user.paste(link)
    assert ("not open yet" in user.notice, user.scenario) == (True, EXAMPLE)
    user.press("Open")
    assert user.scenario == SLOW
