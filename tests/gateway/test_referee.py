"""HermiT in a gateway, which starts without a JVM."""

from support.gateway import Client, eventually, serving

KEY = "HasKey(<a:A> () (<a:id>)) SubClassOf(<a:A> DataSomeValuesFrom(<a:id> rdfs:Literal))"
HOLES = " ".join(f"<a:h{n}>" for n in range(14))
PIGEONS = [f"<a:p{n}>" for n in range(15)]
HARD = " ".join(
    [
        *(f"ClassAssertion(ObjectOneOf({HOLES}) {name})" for name in PIGEONS),
        f"DifferentIndividuals({' '.join(PIGEONS)})",
    ]
)


def test_it_settles_a_check_and_a_job_that_waits_for_it_can_be_cancelled():
    with serving() as gateway, Client(gateway) as client:
        sides = {
            side: client.load(f"Ontology(Declaration(Class(<a:B>)) {KEY} {more})")
            for side, more in (("left", ""), ("right", "SubClassOf(<a:A> <a:B>)"))
        }
        report = client.run("check", sides)["report"]
        assert report["checks"][0]["left_entails_right"]["method"] == "hermit"

        ontologies = {"ontology": client.load(f"Ontology({HARD})")}
        arguments = {"query": "ASK { ?x a <a:A> }"}
        job = client.begin("start", task="query", ontologies=ontologies, arguments=arguments)
        assert "result" not in client.call("poll", job=job, wait=0.3)
        client.call("cancel", job=job)
        eventually(lambda: client.call("status")["jobs"] == 0)
        gateway.stdin.close()
        assert (gateway.wait(30), gateway.stderr.read()) == (0, b"")
