from mingen_db.engine.model import Model, parts_of

_own = parts_of(__package__)

TOY = Model(
    name="toy",
    commands=frozenset({"predict"}),
    defaults={"score": "share"},
    scores=("share",),
    sql_folder="toy",
    sql_steps=("toy/learn",),
    is_separable=True,
    summarize=_own("report:summarize"),
    explain=_own("report:explain"),
    page=_own("report:page"),
    transducers=_own("transducer:SuffixTransducers"),
)
