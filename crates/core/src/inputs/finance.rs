//! The bidder's secrets, as they are written: its target, its costs, its taxes and its debt.

table! {
    /// The levelized net OREC cost (LNOC) that a bidder aims for.
    pub struct Target {
        /// The highest LNOC at which the bidder expects to win.
        pub lnoc: Option<f64> ["$/MWh"] = "Target LNOC".legal(-1e7, 1e7).usual_signed(-100.0, 350.0, 0.5),
        /// Whether the target is for the nominal or the real LNOC.
        pub basis: Option<Basis> = "Basis of the target".left_out("nominal"),
    }
}

choice! {
    /// Which LNOC a target is for.
    pub enum Basis {
        /// The LNOC in the dollars of each year.
        Nominal = "nominal" "Nominal",
        /// The LNOC in the dollars of the base year.
        Real = "real" "Real",
    }
}

table! {
    /// What a wind farm costs to build and run, and how it is taxed and financed.
    pub struct Finance needs [
        "capital_cost_per_kw", "fixed_cost_per_kw_year", "federal_tax", "state_tax", "depreciation", "target_return"
    ] {
        /// The cost of building the wind farm, before interest during construction.
        pub capital_cost_per_kw: Option<f64> ["$/kW"]
            = "Capital cost".above(0.0, 1e7).usual(1500.0, 15_000.0),
        /// The share of the capital cost that is spent in each year before operation, earliest first. The shares sum
        /// to the whole cost.
        pub construction: Vec<f64> ["fraction"] = "Spending by year of construction".left_out("all in one year"),
        /// The blended cost of debt and equity during construction. It alone pays for the years before operation.
        pub construction_rate: Option<f64> ["fraction a year"] = "Construction rate".usual(0.02, 0.15).or(0.0),
        /// The yearly cost of operation and maintenance that does not depend on output, in the first operating year.
        pub fixed_cost_per_kw_year: Option<f64> ["$/kW-year"]
            = "Fixed operating cost".legal(0.0, 1e6).usual(30.0, 400.0).also_usual(None),
        /// The operating cost of each MWh that is generated, in the first operating year.
        pub variable_cost_per_mwh: Option<f64> ["$/MWh"]
            = "Variable operating cost".legal(0.0, 1e5).usual(0.25, 40.0).or(0.0),
        /// The cost of taking the wind farm down, at the prices of the first operating year. It is paid in the last.
        pub decommissioning_per_kw: Option<f64> ["$/kW"]
            = "Decommissioning cost".legal(0.0, 1e7).usual(20.0, 1000.0).or(0.0),
        /// How much the operating and decommissioning costs rise each year.
        pub cost_escalation: Option<f64> ["fraction a year"]
            = "Cost escalator".may_fall().usual_signed(-0.03, 0.06, 0.004).left_out("the inflation rate"),
        /// The year of the dollars in which the four costs are given. Inflation raises them to the years in which
        /// they are spent.
        pub dollar_year: Option<i32> ["year"] = "Dollar year of the costs".left_out("the costs are not raised"),
        /// How long each phase runs. After its term it sells at market prices.
        pub life_years: Option<i32> ["years"] = "Life".legal(1.0, 100.0).usual(15.0, 40.0).left_out("the term"),
        /// The federal rate of tax on income.
        pub federal_tax: Option<f64> ["fraction"] = "Federal tax rate".legal(0.0, 0.99).usual(0.1, 0.4),
        /// The state's rate of tax on income, which is deducted from federal income.
        pub state_tax: Option<f64> ["fraction"] = "State tax rate".legal(0.0, 0.99).usual(0.02, 0.13),
        /// How quickly the installed cost is written off against tax.
        pub depreciation: Option<Depreciation> = "Depreciation schedule",
        /// The part of the installed cost that is depreciated and earns the investment tax credit.
        pub depreciable_share: Option<f64> ["fraction"]
            = "Depreciable share".usual(0.7, 1.0).also_usual(None).or(1.0),
        /// The part of the depreciation that is taken in the first year. The rest follows the schedule.
        pub bonus_depreciation: Option<f64> ["fraction"] = "Bonus depreciation".usual(0.15, 1.0).or(0.0),
        /// The investment tax credit (ITC), as a share of the depreciable cost. It is received in the first year.
        pub itc: Option<f64> ["fraction"] = "Investment tax credit".usual(0.06, 0.5).or(0.0),
        /// The production tax credit (PTC) on each phase's output in its first ten years.
        pub ptc_per_mwh: Option<f64> ["$/MWh"] = "Production tax credit".legal(0.0, 1e5).usual(5.0, 50.0).or(0.0),
        /// How much the production tax credit rises each year.
        pub ptc_escalation: Option<f64> ["fraction a year"]
            = "Escalator of the credit".may_fall().usual(0.004, 0.06).or(0.0),
        /// What becomes of a year's tax loss.
        pub tax_losses: Option<TaxLosses> = "Treatment of tax losses".left_out("used"),
        /// The loan that pays for part of the installed cost.
        pub debt: Option<Debt> = "Debt".left_out("no debt"),
        /// The return on equity, after tax, that the bidder needs.
        pub target_return: Option<f64> ["fraction a year"] = "Target return".usual(0.04, 0.2).also_usual(None),
        /// What is assumed here, for want of a source. The results repeat it as a warning.
        pub assumed: Option<String> = "Assumed",
    }
}

choice! {
    /// A schedule of depreciation for tax. Each takes half a year's share in the first year.
    pub enum Depreciation {
        /// Five-year property under the Modified Accelerated Cost Recovery System (MACRS).
        Macrs5 = "macrs-5" "MACRS, 5 years",
        /// Fifteen-year property under the Modified Accelerated Cost Recovery System (MACRS).
        Macrs15 = "macrs-15" "MACRS, 15 years",
        /// Equal parts over twenty years.
        StraightLine20 = "straight-line-20" "Straight line, 20 years",
    }
}

choice! {
    /// What becomes of a year's tax loss.
    pub enum TaxLosses {
        /// The owner sets it against other income at once, so a year's tax may be negative.
        Used = "used" "Used at once",
        /// It waits until the wind farm has income of its own to set it against.
        CarriedForward = "carried-forward" "Carried forward",
    }
}

table! {
    /// A loan, sized by a share of the cost, by a coverage ratio, or by both.
    pub struct Debt needs ["rate", "years"] {
        /// The interest rate of the loan.
        pub rate: Option<f64> ["fraction a year"] = "Debt rate".usual(0.02, 0.12).also_usual(None),
        /// The years over which the loan is repaid.
        pub years: Option<i32> ["years"] = "Term of the debt".legal(1.0, 100.0).usual(5.0, 35.0),
        /// The loan as a share of the installed cost, repaid in level payments. Beside a DSCR it is the most that is
        /// lent.
        pub share: Option<f64> ["fraction"] = "Debt share".usual(0.2, 1.0),
        /// The debt service coverage ratio (DSCR): each year's earnings over that year's payment. The loan is as
        /// large as this ratio allows.
        pub dscr: Option<f64> ["ratio"] = "DSCR".legal(1.0, 1000.0).usual(1.1, 2.5),
    }
}
