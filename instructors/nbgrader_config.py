"""nbgrader's settings. `python3 run.py assignment` puts a copy beside the assignment."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "rgc"

# Seconds for one cell. The checks stop most endless loops themselves, and much sooner.
c.Execute.timeout = 60

# nbgrader gives no points to a cell that prints a warning, even if the stage is right.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = ".*"

# A cell of marks that a student deleted is put back.
c.OverwriteCells.add_missing_cells = True
