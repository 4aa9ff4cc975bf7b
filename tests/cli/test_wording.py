"""What `replay` prints holds without Home Assistant."""

import re

import pytest

from battery_health_cli.texts import english
from battery_health_cli.wording import OVERRIDES, replay_texts

PRINTED = ("action_", "advice_", "fault_", "hint_", "reason_", "summary_", "warning_")
# Raised by sources, storage and notifications, none of which a replay has.
NEVER_PRINTED = (
    "fault_backfill_",
    "fault_clock_",
    "fault_modbus_",
    "fault_sensor_",
    "fault_sign_unknown",
    "fault_state_",
    "fault_webhook_",
)
SCREENS = re.compile(
    r"(?i)home assistant|\brepairs?\b|reconfigur|\baction\b|\bsettings?\b|\boptions\b"
    r"|\bsubmit|\breload|\bbutton|\bcard\b|\bguided\b|\benter\b|\bnotice goes"
)


def placeholders(text):
    """A name, such as `chemistry_name`, is made from the value of its key."""
    return set(re.findall(r"\{(\w+?)(?:_name)?\}", text))


def test_no_text_names_a_screen():
    found = {
        key: match[0]
        for key, text in replay_texts().templates.items()
        if key.startswith(PRINTED)
        and not key.startswith(NEVER_PRINTED)
        and (match := SCREENS.search(text))
    }
    assert not found


@pytest.mark.parametrize("key", sorted(OVERRIDES.keys() & english().templates))
def test_an_override_has_the_figures_of_the_text_that_it_replaces(key):
    assert placeholders(OVERRIDES[key]) == placeholders(english().templates[key])
