"""The figures by name. This loads no Matplotlib, so help and completion are quick."""

FIGURES = {
    "map": "the centre field over v0 and t",
    "velocities": "the velocity of every outgoing object against v0",
    "outcomes": "the final state and the bounces over a parameter and v0, with v_c",
    "energy": "the radiated, internal and kinetic shares against v0",
    "power": "the spectrum of the centre field after the last bounce, over v0",
    "fit": "the windows' T against n, with the fit",
    "delocalized": "a pair's modes against D/2, with the measured frequency",
    "grid": "v_c, omega or the count of windows over the scans' parameters",
    "potential": "the potential and its kinks",
    "wells": "the stability wells of a kink and of a pair, with their modes",
    "modes": "the count of localized modes over one or two parameters",
    "collision": "one collision over x and t, from kinksweep collide -o",
    "report": "one offline page with an archive's figures, tables and provenance",
    "paper": "every figure of arXiv:2408.00945, from the archives of jobs/paper",
}
# These draw a model, and need no archive.
MODEL_FIGURES = ("potential", "wells", "modes")
# What each takes besides its scans, size and resolution: as flags, and as keywords of `plot`.
OPTIONS = {
    "map": ("v0", "t_max"),
    "velocities": ("v0",),
    "outcomes": ("v0", "over"),
    "energy": ("v0", "linear"),
    "power": ("v0", "t_max", "omega_max"),
    "fit": (),
    "delocalized": (),
    "grid": ("quantity",),
    "potential": (),
    "wells": ("separation",),
    "modes": ("vary",),
    "collision": ("energy", "x_max", "t_max"),
}
