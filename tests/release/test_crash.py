import asyncio
from contextlib import suppress
from random import Random
import time

from aiohttp import ClientError


async def test_a_killed_process_loses_only_what_it_had_not_saved(instance, device):
    """Saves come every 15 minutes, so an action forces them and the kill meets some."""
    saved_ah = 0

    async def keep_saving():
        nonlocal saved_ah
        with suppress(ClientError, RuntimeError):
            while True:
                counted_ah = (await instance.report())["discharged_ah"]
                await instance.call("set_capacity", capacity_kwh=4.6)
                saved_ah = counted_ah

    moments = Random(1)
    await instance.start()
    await instance.add_battery(device)
    for _ in range(4):
        await instance.counting()
        saving = asyncio.create_task(keep_saving())
        await asyncio.sleep(moments.uniform(1.5, 4))
        await instance.kill()
        await saving

        await instance.start()
        true_ah = 50 * (time.time() - device.since) / 3600
        report = await instance.report()
        assert 0 < saved_ah <= report["discharged_ah"] <= true_ah
        assert report["soh_basis"] == "measured"
        assert not await instance.repairs()
    assert not instance.complaints()
