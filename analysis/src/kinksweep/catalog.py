"""The figures by name. This loads no Matplotlib, so help and completion are quick."""

FIGURES = {
    "map": "the centre field over v0 and t",
    "velocities": "v_out against v0, coloured by bounces",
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
