"""Alerts, as a mail server and a webhook on loopback receive them."""

import shutil
import ssl
import subprocess

import dagster as dg
import pandas as pd
import pytest

from star_assets import Workspace
from star_assets.operations.proposals import propose
from star_assets.orchestration.alerts import alerts_sensor
from star_assets.orchestration.locks import run_lock
from star_assets.warehouse.change_log import log_moves
from star_assets.warehouse.records import Partition
from star_assets_tests.desk.previewing import low_score_raised
from star_assets_tests.orchestration.receivers import Mail, Webhook, serving

MEMBER = "SYNTHETIC-MEMBER-1"


@pytest.fixture(autouse=True)
def _own_settings(monkeypatch):
    for name in ("SMTP", "FROM", "TO", "WEBHOOK"):
        monkeypatch.delenv(f"STARS_ALERT_{name}", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("STARS_DESK_URL", "https://stars.example.org")


@pytest.fixture
def webhook(monkeypatch):
    with serving(Webhook) as server:
        monkeypatch.setenv("STARS_ALERT_WEBHOOK", f"http://{server.place}/secret-path")
        yield server


@pytest.fixture
def mail(monkeypatch):
    with serving(Mail) as server:
        monkeypatch.setenv("STARS_ALERT_SMTP", f"smtp://{server.place}")
        monkeypatch.setenv("STARS_ALERT_FROM", "stars@example.org")
        monkeypatch.setenv("STARS_ALERT_TO", "a@example.org, b@example.org")
        yield server


class Daemon:
    def __init__(self, workspace):
        self.workspace, self.instance, self.cursor = workspace, dg.DagsterInstance.ephemeral(), None

    def tick(self):
        context = dg.build_sensor_context(self.instance, self.cursor)
        tick = alerts_sensor(self.workspace).evaluate_tick(context)
        self.cursor = tick.cursor
        return tick.skip_message

    def fail_a_run(self, **tags):
        run = self.instance.add_run(dg.DagsterRun("refresh", tags=tags))
        self.instance.report_run_failed(run, f"Row of {MEMBER}")
        return run.run_id

    def move(self, run_id, key):
        with self.workspace.database.writing() as connection:
            log_moves(connection, Partition(2026, key), pd.DataFrame([("H1", "3.5", "4")]), run_id)


def test_alerts_are_off_by_default(tmp_path):
    assert Daemon(Workspace(tmp_path)).tick() == "Alerts are off."


def test_each_kind_reaches_both_channels_once_and_quotes_no_free_text(workspace, mail, webhook):
    daemon = Daemon(workspace)
    daemon.fail_a_run()
    daemon.move("before alerts were set up", "ratings/overall")
    assert daemon.tick() == "Sent 0 of 0 by email. Sent 0 of 0 by webhook."

    daemon.fail_a_run(started_by=daemon.fail_a_run())
    propose(workspace, low_score_raised(workspace, reason=MEMBER), "analyst@example.org")
    with run_lock(workspace):
        daemon.move("run", "stars/diabetes_blood_sugar")
        daemon.move("run", "ratings/part_c")
        daemon.tick()
        daemon.move("run", "ratings/overall")
    daemon.tick()
    daemon.tick()

    failed, moved, waiting = webhook.received
    assert (failed["kind"], failed["subject"]) == ("run_failed", "A run failed: refresh")
    assert moved["lines"] == ["H1 Part C: 3.5 to 4", "H1 overall: 3.5 to 4"]
    assert waiting["url"] == "https://stars.example.org/2026/proposals/1"
    texts = [message.get_content().splitlines() for message in mail.received]
    assert texts == [alert["text"].splitlines() for alert in webhook.received]
    assert mail.received[1]["Subject"] == "Star Assets: 2 ratings moved in 2026"
    assert MEMBER not in str(webhook.received)


def test_a_channel_that_is_down_gets_its_alert_later_and_holds_up_no_other(tmp_path, mail, webhook):
    daemon = Daemon(Workspace(tmp_path))
    daemon.tick()
    daemon.fail_a_run()
    webhook.is_up = False
    assert (
        daemon.tick() == "Sent 1 of 1 by email. The webhook answered 503. Sent 0 of 1 by webhook."
    )
    webhook.is_up = True
    daemon.tick()
    assert (len(mail.received), len(webhook.received)) == (1, 1)


def test_a_failed_run_is_told_while_the_warehouse_is_unreadable(tmp_path, webhook):
    (tmp_path / "warehouse.sqlite").write_text("not a database " * 100)
    daemon = Daemon(Workspace(tmp_path))
    daemon.tick()
    daemon.fail_a_run(started_by="command line", **{"dagster/partition": "2026"})
    daemon.tick()
    assert [alert["subject"] for alert in webhook.received] == ["A run failed: the assets of 2026"]


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [("smtp", "With a password"), ("smtp+starttls", "SMTPNotSupported"), ("x", "starts with smtp")],
)
def test_a_password_is_never_sent_in_clear_or_shown(tmp_path, mail, monkeypatch, scheme, cause):
    monkeypatch.setenv("STARS_ALERT_SMTP", f"{scheme}://stars:synthetic-secret@{mail.place}")
    daemon = Daemon(Workspace(tmp_path))
    daemon.tick()
    daemon.fail_a_run()
    said = daemon.tick()
    assert cause in said
    assert "synthetic-secret" not in said
    assert not mail.received


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_mail_goes_over_tls_to_a_trusted_server_only(tmp_path, mail, monkeypatch):
    certify = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 "
        "-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out own.pem"
    )
    subprocess.run(certify.split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "own.pem", tmp_path / "key.pem")
    daemon = Daemon(Workspace(tmp_path / "home"))
    daemon.tick()
    daemon.fail_a_run()
    with serving(Mail, tls) as server:
        monkeypatch.setenv("STARS_ALERT_SMTP", f"smtps://stars:synthetic%40secret@{server.place}")
        assert "SSLCertVerificationError" in daemon.tick()
        assert not server.logins
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "own.pem"))
        assert daemon.tick() == "Sent 1 of 1 by email."
    assert (server.logins, len(server.received)) == ([[b"stars", b"synthetic@secret"]], 1)
