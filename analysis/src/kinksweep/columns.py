"""Which datasets of a table are its columns. Any other is the user's own, and is left alone."""

import h5py

PLAN = "scan v0 dx dt half_width t_max sample_interval energy_tolerance stop_early"
SCAN = """id model a2 c2 potential low_vacuum high_vacuum pair x0 refine refine_windows
    refine_tolerance refine_max_points fit_first fit_last fit_true_only"""
# Format 1 does not list its columns.
FORMAT_1 = {
    "/points": f"""{PLAN} id outcome bounces t1 t2 t3 bounce_times v_out final_sector
        max_separation t_end energy_error error samples series_checksum status""",
    "/scans": SCAN,
    "/backup/points": PLAN,
    "/backup/scans": SCAN,
    "/windows": """scan n bounces kind v_low v_high edge_error v_center t_between max_separation
        in_fit""",
    "/fits": """scan v_critical v_critical_error windows omega omega_error delta omega_theory
        relative_error omega_delocalized_low omega_delocalized_high driver note unresolved""",
    "/runs": """command started job_text overrides program_version program_commit slurm_job_id
        ranks threads points failed wall_seconds core_seconds master_seconds ending""",
}


def listed_columns(table: h5py.Group) -> list[str]:
    """In the order that the rows' checksums take them."""
    if table.file.attrs["format_version"] > 1:
        return bytes(table.attrs["columns"]).decode().split()
    names = FORMAT_1[table.name].split()
    if table.name.endswith("/scans"):
        # A user's column has no backup.
        names += [name for name in table.file["backup/scans"] if name.startswith("parameter_")]
    return sorted(names)
