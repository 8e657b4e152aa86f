package notice

// This file has the tables and the chart of a comparison.

func SolversTitle(seeds int) Message {
	return say("solvers_title",
		"Stage 2 by each solver (seeds: %d; a lower objective is better)",
		"各求解器的第二阶段结果（随机种子 %d 个；目标值越低越好）", seeds)
}

func SolversFrontInexact(pct float64) Message {
	return say("solvers_front_inexact",
		"The exact front is known only to within %g %%, so the last two columns are upper bounds.",
		"精确前沿只求到 %g%% 的精度，因此最后两列是上界。", pct)
}

func SizesTitle() Message {
	return say("sizes_title",
		"Planning with the real sizes, and as if every vehicle were a small one",
		"按实际车型规划，与把所有车辆都当作小型车规划的对比")
}

func SizesReal() Message { return say("sizes_real", "real sizes", "实际车型") }

func SizesSmallOnPaper() Message {
	return say("sizes_small_on_paper", "all small, on paper", "均按小型车，纸面结果")
}

func SizesSmallAsDriven() Message {
	return say("sizes_small_as_driven", "all small, as driven", "均按小型车，实际行驶")
}

func HeadingSolver() Message    { return say("heading_solver", "solver", "求解器") }
func HeadingObjective() Message { return say("heading_objective", "objective", "目标值") }
func HeadingWorstSeed() Message { return say("heading_worst_seed", "worst seed", "最差种子") }

func HeadingGenerations() Message {
	return say("heading_generations", "generations", "迭代次数")
}

func HeadingTimeMs() Message { return say("heading_time_ms", "time ms", "耗时（毫秒）") }
func HeadingPlans() Message  { return say("heading_plans", "plans", "方案数") }

func HeadingHypervolumePct() Message {
	return say("heading_hypervolume_pct", "hypervolume %%", "超体积（%%）")
}

func HeadingOptimalPct() Message {
	return say("heading_optimal_pct", "optimal %%", "最优占比（%%）")
}

func HeadingStage() Message    { return say("heading_stage", "stage", "阶段") }
func HeadingRerouted() Message { return say("heading_rerouted", "rerouted", "改道") }

func HeadingNeverArrive() Message {
	return say("heading_never_arrive", "never arrive", "无法到达")
}

func HeadingLoadM3() Message { return say("heading_load_m3", "load m³", "运量（m³）") }

func ChartTimeAndCost() Message {
	return say("chart_time_and_cost", "Time against cost", "用时与成本")
}

func ChartSuppliesAndCost() Message {
	return say("chart_supplies_and_cost", "Supplies against cost", "物资与成本")
}

func ChartTimeAndSupplies() Message {
	return say("chart_time_and_supplies", "Time against supplies", "用时与物资")
}

func ChartConvergence(seeds int) Message {
	return say("chart_convergence", "Convergence (seeds: %d)", "收敛过程（随机种子 %d 个）", seeds)
}

func ChartMeanTime() Message {
	return say("chart_mean_time", "mean time (min)", "平均用时（分钟）")
}

func ChartUnmetSupplies() Message {
	return say("chart_unmet_supplies", "unmet supplies (m³; below 0 is a surplus)", "未运送物资（m³；负值为富余）")
}

func ChartGeneration() Message { return say("chart_generation", "generation", "迭代次数") }

func ChartObjective() Message {
	return say("chart_objective", "weighted objective", "加权目标值")
}
