from custom_components.battery_health.model.baselines import Baselines


def test_scattered_events_make_no_baseline():
    past = Baselines()
    found = [past.compare("kind", time, 1 + time % 7, 10) for time in range(30)]
    assert not any(found)


def test_memory_is_bounded_and_keeps_the_kinds_in_use():
    past = Baselines()
    for time in range(600):
        past.compare(f"firm {time // 3}", time, 1.0, 3)
        past.compare(f"rare {time}", time, 1.0, 3)
        if time % 50 < 3:
            found = past.compare("usual", time, 1 + time // 50, 3)
    assert found.ratios[-1] == 12
    assert len(past.series) <= 80
    assert len(past.baselines) == 6
