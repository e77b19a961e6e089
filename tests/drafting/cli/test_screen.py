"""What the commands print fits a screen, and puts first what matters most."""

import re
import subprocess
import sys
import tomllib
from unicodedata import east_asian_width

import pytest
import tomlkit

import drafting
from drafting.cli import COMMANDS, main
from drafting.cli.overview import overview
from drafting.cli.printing import wrapped
from drafting.cli.summary import summary
from drafting.kinds import KINDS, sample_text
from drafting.kinds.trials import edited
from drafting.wording import Wording
from tests.support import random_specs, specs

RATED = tomllib.loads(sample_text("rated-planetary"))
LONG_NAMES = {f"{name}.material": "S45C 調質材" * 7 for name in ("sun", "planet", "ring")}
CASES = {
    **{kind: tomllib.loads(sample_text(kind)) for kind in KINDS},
    "rated": RATED,
    "weak": edited(RATED, {"load.output_torque": 4000}),
    "inches": random_specs.in_inches(RATED),
    "sized": {"kind": "planetary", "ratio": 5, "load": {"output_torque": 400, "speed": 1450}},
    "many faults": edited(
        specs.planetary(9, 21, 50, planets=7, load=RATED["load"], face_width=5),
        {"sun.bore": 14, "planet.bore": 40, "ring.outer_diameter": 104},
    ),
    "long names": edited(specs.planetary(18, 21, 60), LONG_NAMES),
}


def cells(text):
    return max(sum(1 + (east_asian_width(c) in "WF") for c in line) for line in text.splitlines())


def flat(text):
    return "".join(text.split())


@pytest.mark.parametrize("case", CASES)
def test_a_check_fits_a_screen_and_opens_with_the_verdict(case):
    result = drafting.check(CASES[case])
    errors = [finding for finding in result.findings if finding.verdict.rejects]
    assert bool(errors) == (case in ("weak", "many faults"))
    for wording in map(Wording, ("en", "ja")):
        text, whole = overview(result, wording), summary(result, wording)
        assert text.count("\n") <= 45 and cells(text) <= 100
        assert cells(whole) <= 100 or case == "long names"
        assert text.startswith(wording.say("cli.fails" if errors else "cli.passes"))
        assert all(flat(wording(error.remedy)) in flat(whole) for error in errors)
        if errors:
            assert errors[0].verdict.name in text.splitlines()[1]
            assert flat(wording(errors[0].remedy)) in flat(text)
        # No safety without its method, its duty and the way to the other assumptions.
        if result.design.rated:
            assert "ISO6336" in flat(text) and "mm²/s" in text and text.count("--all") >= 2
    report = result.report()
    for rating in (own["rating"] for own in (report, *report.get("stages", ())) if "rating" in own):
        assert all(flat(assumed) in flat(summary(result, Wording())) for assumed in rating["assumptions"])


def test_the_main_sizes_have_their_units_and_errors_come_before_warnings():
    text = overview(drafting.check(specs.planetary(12, 21, 54, planets=4)), Wording())
    assert re.search(r"reference diameter +mm +24 +42 +108\n", text) and "Ratio 5.5:1" in text
    assert re.search(
        r"(?s)FAILS.*\nerror: planet_spacing.*\n  fix: Set planets = 3\.\nwarning: undercut", text
    )
    inch = overview(drafting.check(specs.SAMPLES / "inch-pair.toml"), Wording())
    assert re.search(r"reference diameter +in +2.000 +5.000\n", inch) and "mm" not in inch


def test_faults_stand_once_where_output_and_messages_go_to_one_place(tmp_path):
    (tmp_path / "set.toml").write_text(tomlkit.dumps(specs.planetary(18, 21, 60, planets=4)))
    command = [sys.executable, "-m", "drafting", "check", tmp_path / "set.toml"]
    said = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
    assert said.count("error: planet_spacing") == 1


@pytest.mark.parametrize(
    "options",
    [
        "--ratio 5",
        "--ratio 9 --min-teeth 20 --max-teeth 400 --module 12.5",
        "--ratio 5 --power 900 --speed 1450",
        "--ratio 3 --kind pair --units inch --input-torque 50 --speed 900",
        "--ratio 400 --kind wolfrom --min-teeth 40",
        "--ratio 3 --kind double-planet --output-torque 9000 --speed 100",
        "--ratio 12 --kind stepped-planetary",
        "--ratio 120 --kind hypocycloid",
        "--ratio 0.5 --kind constant-torque",
    ],
)
def test_the_solver_fits_100_columns(options, capsys):
    for language in ("en", "ja"):
        assert main(["solve", *options.split(), "--limit", "2", "--language", language]) == 0
        listed = capsys.readouterr().out
        assert cells(listed) <= 100 and ("ISO 6336" in listed) == ("--speed" in options)


def test_a_line_breaks_neither_a_setting_nor_before_a_stop():
    for length in range(70, 100):
        assert "sun.bore = 12.5 mm," in wrapped(f"{'x' * length} sun.bore = 12.5 mm, and more words")
        lines = wrapped("歯" * (length - 45) + "の数です。" * 12)
        assert cells(lines) <= 100 and not re.search(r"\n *。", lines) and flat(lines).count("。") == 12


def test_the_program_alone_prints_three_examples_that_work(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main([]) == 0
    commands = re.findall(r"(?m)^  geardraft (\w+) (.*)", capsys.readouterr().out)
    assert [name for name, _ in commands].count("draw") == 3
    for name, rest in commands:
        assert main(["check", rest.split()[0]] if name == "draw" else [name, *rest.split()]) == 0


@pytest.mark.parametrize("command", COMMANDS)
def test_help_fits_and_is_translated(command, capsys):
    for language in ("en", "ja"):
        with pytest.raises(SystemExit, match="0"):
            main([command, "--help", "--language", language])
        said = capsys.readouterr().out
        assert cells(said) <= 100 and f"geardraft {command}" in said
    assert all(not line.isascii() for line in said.splitlines() if re.match(r"  \S", line))


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("chekc a.toml", "Did you mean check?"),
        ("a.toml", "Did you mean check a.toml?"),
        ("check", "SPEC must be given"),
        ("check my gear.toml", "gear.toml: too many arguments"),
        ("check a.toml --json=1", "--json takes no value"),
        ("draw a.toml --formats pdf", "Did you mean --format?"),
        ("draw a.toml -o", "-o/--output needs a value"),
        ("solve --ratio 5 --torque 5", "Did you mean --input-torque or --output-torque?"),
        ("solve --ratio 5 --m 2", "--m could be --module, "),
        ("batch a.csv -o out --jobs two", "--jobs: 'two' is not a whole number"),
        ("check a.toml --language de", "'de' is unknown"),
    ],
)
def test_a_mistyped_command_gets_one_sentence_in_either_language(command, words, capsys):
    for flags in ([], ["--language", "ja"]):
        with pytest.raises(SystemExit, match="2"):
            main([*command.split(), *flags])
    english, japanese = capsys.readouterr().err.splitlines()
    assert words in english and not re.search(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", japanese)


def test_safeties_are_rounded_down_as_on_the_sheets(tmp_path, capsys):
    spec = tmp_path / "rated.toml"
    spec.write_text(sample_text("rated-planetary"), "utf-8")
    main(["check", str(spec)])
    printed, gears = capsys.readouterr().out, drafting.check(spec).report()["rating"]["gears"].values()
    lost = [
        gear[f"{name}_safety"] - float(shown)
        for name in ("pitting", "bending")
        for gear, shown in zip(gears, re.search(f"{name} safety(.*)", printed)[1].split(), strict=True)
    ]
    assert min(lost) >= 0 and 0.005 < max(lost) < 0.01


def test_a_gearbox_s_check_gives_the_motor_s_torque_with_all_losses():
    result = drafting.check(specs.SAMPLES / "gearbox.toml")
    whole = result.report()["gearbox"]
    (needed,) = re.findall(r"The motor must give about ([\d.]+) N·m", overview(result, Wording()))
    assert float(needed) == pytest.approx(
        400 / whole["ratio"] / whole["heat_estimate"]["efficiency"], rel=1e-3
    )
