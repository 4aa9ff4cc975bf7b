"""Every language says what English says, in a form that can be filled in."""

import json
import re
from string import Formatter

import pytest

from custom_components.battery_health.presentation.texts import load_texts
from tests.test_metadata import FOLDER, leaves

LANGUAGES = sorted(path.stem for path in (FOLDER / "translations").glob("*.json"))
# Home Assistant's frontend takes an apostrophe before a brace, as in l'{name}, to
# begin a quotation, and leaves it unfilled. Hassfest refuses tags and addresses.
FORBIDDEN = re.compile(r"'[{}]|<[a-z/][^>]*>|https?://|^\s|\s$|^$")


def texts_of(language):
    tree = json.loads((FOLDER / "translations" / f"{language}.json").read_bytes())
    return {".".join(path): text for path, text in leaves(tree)}


def placeholders(text):
    return sorted({name for _, name, _, _ in Formatter().parse(text) if name})


def differences(language, texts, english):
    found = [f"{key} is missing" for key in english.keys() - texts.keys()]
    found += [f"{key} is not in en.json" for key in texts.keys() - english.keys()]
    for key in texts.keys() & english.keys():
        try:
            has, wanted = placeholders(texts[key]), placeholders(english[key])
        except ValueError:
            found.append(f"{key} has a stray brace")
            continue
        if has != wanted:
            found.append(f"{key} has the placeholders {has}, not {wanted}")
        # Card and report show only the first paragraph of a Repair.
        if texts[key].count("\n") != english[key].count("\n"):
            found.append(f"{key} has other paragraphs")
        if match := FORBIDDEN.search(texts[key]):
            found.append(f"{key} must not have {match[0]!r} there")
    return sorted(f"{language}: {line}" for line in found)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_has_the_keys_and_placeholders_of_english(language):
    found = differences(language, texts_of(language), texts_of("en"))
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("texts", "named"),
    [
        ({}, "a.b is missing"),
        ({"a.b": "De {name}", "a.c": "Oui"}, "a.c is not in en.json"),
        ({"a.b": "De {nom}"}, "a.b has the placeholders ['nom'], not ['name']"),
        ({"a.b": "De {name"}, "a.b has a stray brace"),
        ({"a.b": "De\n{name}"}, "a.b has other paragraphs"),
        ({"a.b": "D'{name}"}, 'a.b must not have "\'{" there'),
    ],
)
def test_a_difference_is_named_with_its_language_and_key(texts, named):
    assert differences("fr", texts, {"a.b": "Of {name}"}) == [f"fr: {named}"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_has_working_formats(language):
    texts = load_texts(language)
    assert texts("format_language") == language
    assert re.fullmatch(r"1\D234\D5", texts("format_number"))
    assert texts.number(1234.5, ",.1f") == texts("format_number")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_form_of_a_repair_fits_a_phone_and_names_its_battery(language):
    for key, text in texts_of(language).items():
        if not key.startswith("issues."):
            continue
        if key.endswith("confirm.title"):
            assert len(text) <= 27, text  # A second line runs into the subtitle.
        elif key.endswith("confirm.description"):
            assert "{name}" in text, key
