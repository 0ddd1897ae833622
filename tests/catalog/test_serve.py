"""`bimcheck catalog`, run as its users run it."""

import json
import re
import shutil
import signal
import socket
import socketserver
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import quote

import pytest

from bimcheck.catalog.environment import MailServer, read_environment
from bimcheck.common.errors import InputError
from tests.catalog.servers import DEADLINE, Visitor, catalog, serving

COMPANY = {"name": "Test Glass", "address": "1 Test Street", "country": "Belgium"}
PUBLIC = "https://catalog.example.org"


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    data = tmp_path_factory.mktemp("served") / "new" / "data"
    with serving(data) as port:
        yield data, port


@pytest.fixture(scope="module")
def backup(running, tmp_path_factory):
    (running[0] / "uploads" / "report.pdf").write_text("kept")
    target = tmp_path_factory.mktemp("backups") / "monday"
    assert catalog("backup", target, "--data", running[0]).returncode == 0
    return target


@pytest.fixture
def data(backup, tmp_path):
    return shutil.copytree(backup, tmp_path / "data")


@pytest.fixture
def smtp():
    """A mail server's port, and the lines that it is sent."""
    lines = []

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b"220 ready\r\n")
            in_message = False
            for line in self.rfile:
                lines.append(line.decode().rstrip())
                in_message = in_message and line != b".\r\n"
                if not in_message:
                    in_message = line.upper() == b"DATA\r\n"
                    self.wfile.write(b"354 go on\r\n" if in_message else b"250 ok\r\n")

    with socketserver.TCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_address[1], lines
        server.shutdown()


def refusal(run) -> str:
    assert run.returncode == 2 and "Traceback" not in run.stderr, run.stderr
    return run.stderr


def test_a_first_start_serves_generic_products_and_static_files(running):
    visitor = Visitor(running[1])
    results = json.loads(visitor.get("/api/products?q=glazing").body)["results"]
    assert results and all(product["generic"] for product in results)
    assert visitor.get("/static/catalog/catalog.css").headers["Content-Type"].startswith("text/css")
    assert visitor.get("/static/admin/css/base.css").status == 200


def test_only_its_owner_can_read_the_data(running):
    data = running[0]
    assert {"secret", "catalog.sqlite3"} <= {path.name for path in data.iterdir()}
    assert not any(path.stat().st_mode & 0o077 for path in (data, *data.iterdir()))


def test_mail_is_a_file_whose_link_activates(running, password):
    data, port = running
    visitor = Visitor(port)
    visitor.submit("/accounts/register/", email="glass@example.org", **COMPANY)
    mail = max((data / "mail").iterdir()).read_text()
    link = re.search(rf"^http://127.0.0.1:{port}(/accounts/activate/\S+)$", mail, re.MULTILINE)[1]
    visitor.submit(link, new_password1=password, new_password2=password)
    assert "Test Glass" in visitor.get("/accounts/company/").text


def test_logins_made_at_once_do_not_outrun_the_limit(running):
    def guess(_):
        return Visitor(running[1]).submit("/accounts/login/", username="nobody@example.org", password="wrong").status

    with ThreadPoolExecutor(16) as pool:
        assert sorted(pool.map(guess, range(16))) == [200] * 5 + [429] * 11


def test_an_oversized_request_is_refused_unread(running):
    visitor = Visitor(running[1], {"Content-Length": str(2**27)})
    assert visitor.get("/products/new/", {"name": "large"}).status == 413


def test_a_backup_is_served_with_its_uploads_and_a_new_administrator(running, data, password):
    assert "too short" in refusal(catalog("admin", "A@example.org", "--data", data, typed="abc\nabc\n"))
    assert catalog("admin", "A@example.org", "--data", data, typed=f"{password}\n" * 2).returncode == 0
    with serving(data, stop=signal.SIGTERM) as port:
        visitor = Visitor(port)
        visitor.submit("/accounts/login/", username="a@example.org", password=password)
        assert visitor.get("/admin/").status == 200
        path = "/api/products?q=glazing"
        before, after = (json.loads(Visitor(one).get(path).body)["results"] for one in (running[1], port))
        assert [(one["id"], one["version"]) for one in after] == [(one["id"], 1) for one in before]
    assert (data / "uploads" / "report.pdf").read_text() == "kept"
    assert (data / "secret").read_text() == (running[0] / "secret").read_text()


def test_in_public_it_trusts_its_proxy_and_sends_mail(data, smtp):
    proxied = {"Host": "catalog.example.org", "Origin": PUBLIC, "X-Forwarded-Proto": "https"}
    with serving(data, url=PUBLIC, smtp=f"smtp://127.0.0.1:{smtp[0]}", sender="catalog@example.org") as port:
        plain = Visitor(port, {"Host": "catalog.example.org"}).get("/accounts/login/")
        assert (plain.status, plain.headers["Location"]) == (301, f"{PUBLIC}/accounts/login/")
        assert Visitor(port, proxied | {"Host": "other.example.org"}).get("/").status == 400

        def reset(number, forwarded):
            visitor = Visitor(port, proxied | {"X-Forwarded-For": forwarded})
            return visitor.submit("/accounts/reset/", email=f"{number}@example.org").status

        # Only the last address is the proxy's own word.
        assert [reset(n, f"198.51.100.{n}, 192.0.2.1") for n in range(11)] == [302] * 10 + [429]
        assert reset(11, "192.0.2.2") == 302
        visitor = Visitor(port, proxied)
        assert "max-age" in visitor.get("/accounts/login/").headers["Strict-Transport-Security"]
        assert visitor.cookies["csrftoken"]["secure"]
    assert {"From: catalog@example.org", "To: 11@example.org", f"{PUBLIC}/accounts/register/"} <= set(smtp[1])
    assert not list((data / "mail").iterdir())


def test_the_deployment_check_is_clean_in_public_and_the_migrations_are_complete():
    def django(*arguments, **variables):
        command = [sys.executable, "-m", "bimcheck.catalog", *arguments]
        return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=DEADLINE)

    check = django("check", "--deploy", "--fail-level=DEBUG", BIMCHECK_CATALOG_URL=PUBLIC)
    assert "no issues (0 silenced)" in check.stdout, check.stderr
    migrations = django("makemigrations", "--check", "--dry-run")
    assert migrations.returncode == 0, migrations.stdout


def test_without_the_extra_it_says_how_to_get_it(tmp_path):
    script = "import sys; sys.modules['django'] = None; from bimcheck.cli import main; main(['catalog', 'serve'])"
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=DEADLINE)
    assert 'pip install ".[catalog]"' in refusal(run)
    assert not list(tmp_path.iterdir())


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in refusal(catalog("serve", "--data", tmp_path / "data", "--port", port))
    assert not list(tmp_path.iterdir())


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    assert "cannot be written" in refusal(catalog("serve", "--data", tmp_path / "file" / "data", "--port", 0))


def test_a_database_from_a_later_release_is_left_alone(data):
    with closing(sqlite3.connect(data / "catalog.sqlite3")) as database, database:
        database.execute("INSERT INTO django_migrations (app, name, applied) VALUES ('products', '9999_x', '2030')")
    before = (data / "catalog.sqlite3").read_bytes()
    assert "from a later release" in refusal(catalog("serve", "--data", data, "--port", 0))
    assert (data / "catalog.sqlite3").read_bytes() == before


def test_a_broken_or_unreachable_database_is_named_without_its_password(tmp_path):
    (tmp_path / "catalog.sqlite3").write_text("no database" * 100)
    assert "not a database" in refusal(catalog("serve", "--data", tmp_path, "--port", 0))
    url = f"postgresql://user:hush@{quote(str(tmp_path), safe='')}/products"
    message = refusal(catalog("serve", "--data", tmp_path, "--port", 0, database=url))
    assert "PostgreSQL database products cannot be used" in message and "hush" not in message


def test_a_backup_replaces_nothing_and_needs_a_catalog(data, tmp_path):
    assert "exists already" in refusal(catalog("backup", tmp_path, "--data", data))
    assert "lies in the data folder" in refusal(catalog("backup", data / "uploads" / "copy", "--data", data))
    assert "No catalog" in refusal(catalog("backup", tmp_path / "copy", "--data", tmp_path / "typo"))
    assert list(tmp_path.iterdir()) == [data]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE", "mysql://user:hush@localhost/products"),
        ("DATABASE", "postgresql://user:hush@localhost:port/products"),
        ("DATABASE", "hush"),
        ("SMTP", "https://user:hush@localhost"),
        ("SMTP", "smtp://user:hush@localhost:port"),
        ("SENDER", "nobody"),
        ("URL", "http://catalog.example.org"),
        ("URL", "https://example.org/catalog"),
    ],
)
def test_a_bad_variable_is_named_without_its_value(name, value):
    with pytest.raises(InputError, match=f"^BIMCHECK_CATALOG_{name} must") as error:
        read_environment({"BIMCHECK_CATALOG_SENDER": "catalog@example.org", f"BIMCHECK_CATALOG_{name}": value})
    assert "hush" not in str(error.value)


def test_a_mail_servers_url_is_decoded():
    variables = {"BIMCHECK_CATALOG_SMTP": "smtps://a%40b:c%2Fd@localhost", "BIMCHECK_CATALOG_SENDER": "a@example.org"}
    assert read_environment(variables).mail_server == MailServer("smtps", "localhost", 465, "a@b", "c/d")
