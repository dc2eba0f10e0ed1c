from tests.support.clients import Api, keys, walk_the_api


def test_the_whole_path_runs_on_postgresql_redis_and_celery_and_outlasts_a_broker_outage(production, redis):
    assert production.run("db", "upgrade").returncode == 0
    with production.web() as web:
        api = Api(web.url, production.token("teacher@example.org"))
        _, variant = api.new_variant()
        redis.kill()
        unannounced = api.submit(variant, keys(variant))
        redis.start()
        assert api.get(f"/submissions/{unannounced}")["status"] == "pending"  # The web process grades nothing.
        with production.worker() as worker:
            assert api.outcome(unannounced)["score"] == 1
            walk_the_api(api)
            assert worker.stop() == 0
    assert "Traceback" not in web.output() + worker.output()
