"""Compares the cash flow of seeded, made-up projects with the Single Owner model of NREL's System Advisor Model."""

import json
import math
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

from PySAM import Singleowner

ROOT = Path(__file__).resolve().parents[2]
LEVELIZE = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/levelize"
PROJECTS = int(os.environ.get("LEVELIZE_MIXES", "24"))
FORMS = ["orec", "ppa", "fixed-rec", "index", "cfd"]
SCHEDULES = {"macrs-5": "macrs_5", "macrs-15": "macrs_15", "straight-line-20": "sl_20"}
CLASSES = ["macrs_5", "macrs_15", "sl_5", "sl_15", "sl_20", "sl_39", "custom"]


def made_up_case(seed):
    """Consecutive seeds meet every kind of debt, credit, schedule and form."""
    draw = random.Random(seed)
    term = draw.choice([15, 20, 25])
    finance = {
        "capital_cost_per_kw": draw.uniform(3500, 6500),
        "construction": [0.3, 0.7],
        "construction_rate": draw.uniform(0.04, 0.09),
        "fixed_cost_per_kw_year": draw.uniform(80, 160),
        "variable_cost_per_mwh": draw.uniform(0, 4),
        "cost_escalation": draw.uniform(0, 0.03),
        "life_years": term + draw.choice([0, 5, 10]),
        "federal_tax": draw.uniform(0.15, 0.3),
        "state_tax": draw.uniform(0, 0.1),
        "depreciation": list(SCHEDULES)[seed % 3],
        "depreciable_share": draw.choice([1, 0.9]),
        "bonus_depreciation": draw.choice([0, 0, 0.4, 1]),
        "target_return": 0.1,
    }
    finance |= [{}, {"itc": 0.3}, {"ptc_per_mwh": draw.choice([15, 30])}][seed // 4 % 3]
    size = [None, {"share": draw.uniform(0.3, 0.6)}, {"dscr": draw.uniform(1.6, 2)}, {"dscr": 1.3, "share": 0.5}]
    if size[seed % 4]:
        finance["debt"] = {"rate": draw.uniform(0.04, 0.08), "years": draw.randint(10, term), **size[seed % 4]}
    level = {"from": 2030, "escalation": 0.02}
    energy = {"on_peak": [draw.uniform(45, 80) for _ in range(12)], "off_peak": [35] * 12}
    project = {
        "name": "A",
        "zone": "Z",
        "term_years": term,
        "phases": [{"mw": draw.randint(300, 1500), "start": f"2031-{draw.randint(1, 12):02}-01"}],
        "price": {**level, "values": [draw.uniform(130, 180) - (55 if seed % 5 == 2 else 0)]},
        "output": {"capacity_factor": draw.uniform(0.4, 0.5), "degradation": 0.003},
        "ucap": {"rule": "share", "share": {"from": 2030, "values": [0.3]}},
        "settlement": {"form": FORMS[seed % 5]},
        "finance": finance,
    }
    zone = {
        "capacity_price": {**level, "values": [250]},
        "energy": {"year": 2030, "growth": {"from": 2031, "values": [0.025]}, "monthly": energy},
    }
    return {
        "format": 1,
        "evaluation": {"discount_rate": 0.07, "inflation": 0.02, "base_year": 2030},
        "rec": {"years": "energy", "price": {**level, "values": [25]}},
        "zones": {"Z": zone},
        "projects": [project],
    }


def levelize(case):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.json"
        path.write_text(json.dumps(case))
        run = subprocess.run([LEVELIZE, "run", path, "--json"], capture_output=True, check=True)
    return json.loads(run.stdout)["finance"][0]


def single_owner(project, ours):
    """SAM is given our output, revenue and installed cost, and works out all the rest from the same inputs."""
    given, years = project["finance"], ours["years"]
    kw, debt = project["phases"][0]["mw"] * 1000, given.get("debt", {"rate": 0.05, "years": 10, "share": 0})
    hours = [year["output_mwh"] * 1000 / 8760 for year in years for _ in range(8760)]
    escalation, schedule = given["cost_escalation"] * 100, SCHEDULES[given["depreciation"]]
    inputs = {
        "analysis_period": len(years),
        "flip_target_year": len(years),
        "system_use_lifetime_output": 1,
        "degradation": [0],
        "system_capacity": kw,
        "gen": hours,
        "system_pre_curtailment_kwac": hours,
        "annual_energy_pre_curtailment_ac": years[0]["output_mwh"] * 1000,
        "ppa_soln_mode": 1,
        "ppa_price_input": [year["revenue"] / year["output_mwh"] / 1000 for year in years],
        "total_installed_cost": ours["installed_cost"],
        "om_fixed": [0],
        "om_capacity": [given["fixed_cost_per_kw_year"]],
        "om_capacity_escal": escalation,
        "om_production": [given["variable_cost_per_mwh"]],
        "om_production_escal": escalation,
        "om_fuel_cost": [0],
        "federal_tax_rate": [given["federal_tax"] * 100],
        "state_tax_rate": [given["state_tax"] * 100],
        "itc_fed_percent": [given.get("itc", 0) * 100],
        "ptc_fed_amount": [given.get("ptc_per_mwh", 0) / 1000],
        "ptc_fed_term": 10,
        "debt_option": int("dscr" in debt),
        "payment_option": 0,
        "debt_percent": debt.get("share", 0) * 100,
        "dscr": debt.get("dscr", 1),
        "dscr_limit_debt_fraction": 1,
        "dscr_maximum_debt_fraction": (debt.get("share") or 1) * 100,
        "term_int_rate": debt["rate"] * 100,
        "term_tenor": debt["years"],
    }
    zeros = """inflation_rate ppa_escalation ptc_fed_escal insurance_rate property_tax_rate salvage_percentage
        cost_debt_closing cost_debt_fee cost_other_financing construction_financing_cost dscr_reserve_months
        months_working_reserve months_receivables_reserve equip1_reserve_cost equip2_reserve_cost
        equip3_reserve_cost reserves_interest"""
    inputs |= dict.fromkeys(zeros.split(), 0)
    for name in CLASSES:
        inputs[f"depr_alloc_{name}_percent"] = given["depreciable_share"] * 100 * (name == schedule)
        inputs |= {f"depr_{what}_{level}_{name}": 1 for what in ["bonus", "itc"] for level in ["fed", "sta"]}
    inputs |= {f"depr_bonus_{level}": given["bonus_depreciation"] * 100 for level in ["fed", "sta"]}
    model = Singleowner.default("CustomGenerationProfileSingleOwner")
    for name, value in inputs.items():
        model.value(name, value)
    model.execute()
    return list(model.Outputs.cf_project_return_aftertax), model.Outputs.project_return_aftertax_irr / 100


class SingleOwner(unittest.TestCase):
    def test_equity_cash_and_irr_agree(self):
        gaps = []
        for seed in range(PROJECTS):
            with self.subTest(seed=seed):
                case = made_up_case(seed)
                ours = levelize(case)
                cash, irr = single_owner(case["projects"][0], ours)
                found = [ours["debt"] - ours["installed_cost"], *(year["equity_cash"] for year in ours["years"])]
                gap = max(abs(a / b - 1) for a, b in zip(found, cash, strict=True))
                self.assertLess(gap, 1e-8)
                # SAM's own search fails on some high returns. Ours must always bring SAM's cash to zero.
                npv = sum(amount / (1 + ours["equity_irr"]) ** year for year, amount in enumerate(cash))
                self.assertLess(abs(npv / cash[0]), 1e-8)
                if not math.isnan(irr):
                    gaps.append((gap, abs(ours["equity_irr"] - irr)))
                    self.assertAlmostEqual(ours["equity_irr"], irr, delta=2e-6)
        self.assertGreater(len(gaps), PROJECTS * 0.8)
        cash, irr = (max(column) for column in zip(*gaps, strict=True))
        print(f"SAM found an IRR for {len(gaps)} of {PROJECTS} projects: equity cash within {cash:.1e}, IRR within {irr:.1e}")


if __name__ == "__main__":
    unittest.main()
