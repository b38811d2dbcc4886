"""Why a method changed an arc: each group of its evidence weighed, and put into words."""
