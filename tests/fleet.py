"""Reports of several batteries, cut down to what ranking reads."""


def report(soh=95.0, *, status="good", active=(), chemistry="lfp", **estimators):
    return {
        "soh_percent": soh,
        "status": status,
        "chemistry": chemistry,
        "warnings": [{"code": code, "cleared_at": None} for code in active],
        "estimators": estimators,
    }


def homes(*, gap_percent=40):
    """Return 7 sound and 7 spent batteries. Age adds 12 % to both, and heat 4 %."""
    reports = {}
    for spent in (False, True):
        held = ([], [], ["age"], ["age"], ["age", "temperature"], ["temperature"])
        for number, conditions in enumerate((*held, ["temperature"])):
            rise = 5 + gap_percent * spent
            rise += 12 * ("age" in conditions) + 4 * ("temperature" in conditions)
            reports[f"{'spent' if spent else 'sound'}{number}"] = report(
                60 if spent else 95 - number,
                status="replace" if spent else "good",
                active=["capacity_low"] * spent,
                resistance={
                    "rise_percent": rise,
                    "conditions": {condition: {} for condition in conditions},
                },
            )
    return reports
