"""Run in EMHASS's own Python: print a plan for each payload on standard input."""

import asyncio
import json
import logging
from pathlib import Path
import signal
import sys

from emhass import utils
from emhass.optimization import Optimization
import pandas as pd

LOGGER = logging.getLogger()
DATA = Path(utils.__file__).parent / "data"
PATHS = {"associations_path": DATA / "associations.csv", "data_path": Path.cwd()}
HOME = {
    "set_use_battery": True,
    "number_of_deferrable_loads": 0,
    "battery_charge_power_max": 4000,
    "battery_discharge_power_max": 4000,
    "battery_maximum_state_of_charge": 1,
    "optimization_time_step": 60,
}


async def plan(given):
    config = await utils.build_config(PATHS, LOGGER, DATA / "config_defaults.json")
    params = await utils.build_params(
        PATHS, {"time_zone": "UTC"}, config | HOME, LOGGER
    )
    params = json.dumps(params)
    _, *confs = await utils.treat_runtimeparams(
        json.dumps(given["payload"]),
        params,
        *utils.get_yaml_parse(params, LOGGER),
        "naive-mpc-optim",
        LOGGER,
        PATHS,
    )
    hours = len(given["prices"])
    index = pd.date_range("2026-01-01", periods=hours, freq="h", tz="UTC")
    prices = pd.DataFrame({"buy": given["prices"], "sell": 0.0}, index)
    optimiser = Optimization(*confs, "buy", "sell", "profit", PATHS, LOGGER)
    result = optimiser.perform_naive_mpc_optim(
        prices, pd.Series(0.0, index), pd.Series(2000.0, index), hours, 1.0, 1.0
    )
    return result[["P_batt", "SOC_opt", "optim_status"]].to_dict("list")


signal.alarm(300)  # A solver that hangs must not hold up the other tests.
json.dump([asyncio.run(plan(given)) for given in json.load(sys.stdin)], sys.stdout)
