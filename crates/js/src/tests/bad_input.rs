use super::{case_file, json, script, succeed};
use crate::questions::solve;
use crate::series::read_series;
use crate::{Failure, evaluate, read_case};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;

const NONE: &JsValue = &JsValue::UNDEFINED;

fn value(code: &str) -> JsValue {
    script(NONE, &format!("return {code}"))
}

/// The flat case after `change`, in which `it` is the case and `p` its project.
fn flat(change: &str) -> JsValue {
    let case = succeed(read_case(&case_file!("flat.toml").into(), NONE));
    script(&case, &format!("const p = it.projects[0]; {change}; return it"))
}

fn assert_refused(result: Result<JsValue, Failure>, path: &str, words: &str) -> JsValue {
    let error: js_sys::Error = JsValue::from(result.expect_err(path)).dyn_into().unwrap();
    let message = String::from(error.message());
    assert_eq!(json(&error)["path"], path, "{message}");
    assert!(message.contains(words), "{message}");
    error.into()
}

#[wasm_bindgen_test]
fn a_bad_value_is_named_with_its_path() {
    for (change, path, words) in [
        ("it.evaluation.discount_rate = 7", "evaluation.discount_rate", "0.07"),
        ("it.evaluation.discount_rate = NaN", "evaluation.discount_rate", "NaN"),
        ("p.phases[0].mw = '100'", "projects[0].phases[0].mw", "without quotes"),
        ("p.phases[0].mw = 100n", "projects[0].phases[0].mw", "BigInt"),
        ("p.phases[0].mw = null", "projects[0].phases[0].mw", "missing"),
        ("p.phases[0].start = new Date(2025, 0, 1)", "projects[0].phases[0].start", "2030-06-01"),
        ("p.output.degradation = undefined", "projects[0].output.degradation", "undefined"),
        ("p.output.degredation = 0.01", "projects[0].output.degredation", "\"degradation\""),
        ("p.output = Object.create(p.output)", "projects[0].output", "plain object"),
        ("p.price.values = new Array(4e9)", "projects[0].price.values[0]", "undefined"),
        ("p.price.values = new Float32Array(1)", "projects[0].price.values", "Float32Array"),
        ("p.name = () => 'Flat'", "projects[0].name", "Function"),
        ("p.name = Symbol()", "projects[0].name", "Symbol"),
        ("it.zones = new Map()", "zones", "Map"),
        ("p.output.case = it", "projects[0].output.case", "cycle"),
        ("p.ucap = { get rule() { throw new Error('no rule') } }", "projects[0].ucap.rule", "no rule"),
        ("it.format = 2", "format", "later version"),
    ] {
        assert_refused(evaluate(&flat(change), NONE), path, words);
    }
}

#[wasm_bindgen_test]
fn a_bad_hour_is_named_with_its_position() {
    for (values, place, words) in [
        ("[1, null, NaN]", "[2]", "null for a missing hour"),
        ("[1, '2']", "[1]", "String"),
        ("[1, , 3]", "[1]", "undefined"),
        ("Float64Array.of(1, NaN, -Infinity)", "[2]", "finite"),
        ("new Float64Array(1e6)", "", "100 years"),
    ] {
        let case = flat(&format!("p.output = {{ hourly: {{ use: 'repeat', values: {values} }} }}"));
        assert_refused(evaluate(&case, NONE), &format!("projects[0].output.hourly.values{place}"), words);
    }
}

#[wasm_bindgen_test]
fn endless_input_is_refused() {
    let deep = flat("for (let i = 0; i < 1e5; i++) it.title = [it.title]");
    assert_refused(evaluate(&deep, NONE), &format!("title{}", "[0]".repeat(32)), "deeper");
    let wide = flat("it.title = new Float64Array(3e6)");
    let error = JsValue::from(evaluate(&wide, NONE).unwrap_err());
    assert_eq!(script(&error, "return /^title.*far larger/.test(it.message)"), true);
}

#[wasm_bindgen_test]
fn what_is_no_case_is_refused() {
    for (case, words) in [
        ("undefined", "This is undefined. Give a case"),
        ("null", "This is null"),
        ("7", "Number"),
        ("[]", "Array"),
        ("''", "empty"),
        ("'bid.toml'", "not valid TOML"),
        ("new Blob(['format = 1'])", "arrayBuffer()"),
        ("Promise.resolve({})", "Promise"),
    ] {
        assert_refused(evaluate(&value(case), NONE), "", words);
    }
}

#[wasm_bindgen_test]
fn every_problem_is_listed() {
    let case = flat("p.term_years = 0; it.evaluation.inflation = 2");
    let error = assert_refused(evaluate(&case, NONE), "projects[0].term_years", "0 years");
    let paths = script(&error, "return it.problems.map((problem) => problem.path).join()");
    assert_eq!(paths, "projects[0].term_years,evaluation.inflation");
}

#[wasm_bindgen_test]
fn a_file_that_cannot_be_had_is_named() {
    let case = flat("p.output = { hourly: { use: 'repeat', file: 'wind.csv' } }");
    let at = "projects[0].output.hourly.file";
    for (options, path, words) in [
        ("undefined", at, "\"wind.csv\" was not given"),
        ("{ files: { 'Wind.csv': '1' } }", at, "which has \"Wind.csv\""),
        ("{ files: { 'wind.csv': 7 } }", at, "Uint8Array"),
        ("{ files: async () => '1' }", at, "Promise"),
        ("{ files: (name) => { throw new Error('no ' + name) } }", at, "no wind.csv"),
        ("{ file: {} }", "options.file", "\"files\""),
        ("'wind.csv'", "options", "plain object"),
    ] {
        assert_refused(evaluate(&case, &value(options)), path, words);
    }
}

#[wasm_bindgen_test]
fn a_bad_target_is_refused() {
    for (target, path, words) in [
        ("undefined", "target.lnoc", "missing"),
        ("50", "target", "plain object"),
        ("{ lnoc: NaN }", "target.lnoc", "NaN"),
        ("{ lnoc: -100 }", "target.lnoc", "cannot be reached"),
        ("{ lnoc: 50, real: true }", "target.real", "unknown"),
        ("{ lnoc: 50, project: 'Flta' }", "projects", "\"Flat\""),
    ] {
        assert_refused(solve(&flat(""), &value(target), NONE), path, words);
    }
}

#[wasm_bindgen_test]
fn an_open_choice_names_its_option() {
    let file = "time,North,South\n2023-01-01T05:00Z,1,3\n2023-01-01T06:00Z,2,5\n".into();
    let error = assert_refused(read_series(&file, NONE), "options.column", "North");
    assert_eq!(json(&error)["offered"]["columns"], serde_json::json!(["North", "South"]));
    assert_eq!(json(&succeed(read_series(&file, &value("{ column: 'South', node: undefined }"))))["mean"], 4);
    assert_refused(read_series(&file, &value("{ colum: 'South' }")), "options.colum", "\"column\"");
    assert_refused(read_series(&file, &value("{ clock: 'pst' }")), "options.clock", "\"utc\"");
    assert_refused(read_series(&value("[1, 2]"), NONE), "", "Uint8Array");
    assert_refused(read_series(&value("new ArrayBuffer(2e8 + 1)"), NONE), "", "200 MB");
}
