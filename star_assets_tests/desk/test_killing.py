"""A desk that is a process of its own, and gets SIGKILL."""

import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx2

from star_assets.desk import access
from star_assets.operations.auditing import list_corrections
from star_assets_tests.desk.previewing import Desk, low_score_raised, typed


@contextmanager
def desk_until_killed(workspace):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-u", "-m", "star_assets", "desk", "--port", str(port)]
    environment = os.environ | workspace.environment()
    with (
        subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as desk,
        httpx2.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False) as client,
    ):
        try:
            assert any(str(port) in line for line in desk.stdout)
            client.headers[access.CSRF_HEADER] = client.get("/api/me").json()["csrf_token"]
            yield client
        finally:
            desk.kill()


def twice_at_once(client, path, body):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda _: client.post(path, json=body).status_code, range(2)))


def test_nothing_confirmed_is_lost_and_a_double_click_counts_once(rated):
    request = low_score_raised(rated)
    with desk_until_killed(rated) as desk:
        assert twice_at_once(desk, "/api/2026/proposals", typed(request)) == [201, 201]
    with desk_until_killed(rated) as desk:
        assert [each["state"] for each in desk.get("/api/2026/proposals").json()] == ["waiting"]
        assert twice_at_once(desk, "/api/2026/proposals/1/approve", {}) == [202, 202]

    with Desk(rated, holds_runs=False) as desk:
        assert desk.wait_for("/api/2026/proposals/1")["run"]["state"] == "succeeded"
        assert list_corrections(rated)["state"].tolist() == ["in force"]

        desk.send_json("/api/2026/corrections/1/withdraw", {"reason": "CMS refused"})
        answer = desk.wait_for("/api/2026/preview?withdrawal=1")

    assert answer["run"]["state"] == "succeeded"
    assert ([p["state"] for p in answer["proposals"]], answer["corrections"]) == (["withdrawn"], [])
    assert not rated.evaluator().is_outdated(2026)
