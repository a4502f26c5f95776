"""Times the named peers on the hours of standard input: output shares, then as many prices, as doubles."""

import json
import sys
import timeit

import numpy as np
import PySAM
from PySAM import Merchantplant, Singleowner

YEARS = 20
HOURS = 8760 * YEARS  # PySAM has no leap days.
MW = 1000

output, prices = (half[:HOURS].copy() for half in np.split(np.frombuffer(sys.stdin.buffer.read(), "<f8"), 2))


def measure(work, runs):
    ms = min(timeit.repeat(work, number=runs, repeat=12)) * 1000 / runs
    return {"ms": ms, "bytes": 0, "figure": float(work())}


def merchant_plant():
    model = Merchantplant.default("CustomGenerationProfileMerchantPlant")
    kw = (output * MW * 1000).tolist()
    inputs = {
        "analysis_period": YEARS,
        "system_use_lifetime_output": 1,
        "degradation": [0],
        "system_capacity": MW * 1000,
        "gen": kw,
        "system_pre_curtailment_kwac": kw,
        "annual_energy_pre_curtailment_ac": sum(kw[:8760]),
        "mp_enable_energy_market_revenue": 1,
        "mp_enable_market_percent_gen": 1,
        "mp_market_percent_gen": 100,
        "mp_energy_market_revenue_single": prices.reshape(-1, 1).tolist(),
    }
    for name, value in inputs.items():
        model.value(name, value)

    def run():
        model.execute()
        return sum(model.Outputs.cf_energy_market_revenue) / MW

    return run


def single_owner():
    """Solves for the price that earns 10.5% over 30 years, from one repeated year, which is its quickest form."""
    model = Singleowner.default("CustomGenerationProfileSingleOwner")
    kw = (output[:8760] * MW * 1000).tolist()
    inputs = {
        "analysis_period": 30,
        "flip_target_year": 30,
        "flip_target_percent": 10.5,
        "ppa_soln_mode": 0,
        # With no rate of its own for what it buys, SAM refuses to solve for the price.
        "en_electricity_rates": 1,
        "system_use_lifetime_output": 0,
        "degradation": [0],
        "system_capacity": MW * 1000,
        "gen": kw,
        "system_pre_curtailment_kwac": kw,
        "annual_energy_pre_curtailment_ac": sum(kw),
        "total_installed_cost": 5411 * MW * 1000,
        "om_capacity": [135],
        "om_fuel_cost": [0],
        "debt_option": 1,
        "dscr": 1.35,
        "dscr_limit_debt_fraction": 1,
        "dscr_maximum_debt_fraction": 60,
        "term_int_rate": 7,
        "term_tenor": 20,
    }
    for name, value in inputs.items():
        model.value(name, value)

    def run():
        model.execute()
        return round(model.Outputs.project_return_aftertax_irr, 1)

    return run


peers = {
    "single-owner": lambda: measure(single_owner(), 1),
    "numpy-sum": lambda: measure(lambda: (output * prices).sum(), 200),
    "numpy-dot": lambda: measure(lambda: output @ prices, 200),
    "pysam": lambda: measure(merchant_plant(), 1),
}
measured = {name: peers[name]() for name in sys.argv[1:]}
json.dump({"versions": f"numpy {np.__version__}, PySAM {PySAM.__version__}", "measured": measured}, sys.stdout)
