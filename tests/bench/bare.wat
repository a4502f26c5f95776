;; The least that an hourly valuation can do: the sum of output times price, with four SIMD sums side by side.
(module
  (memory (export "memory") 64)
  ;; Memory holds the output and then the prices: `bytes` of each, a multiple of 64.
  (func (export "pass") (param $bytes i32) (result f64)
    (local $output i32) (local $price i32)
    (local $sum0 v128) (local $sum1 v128) (local $sum2 v128) (local $sum3 v128)
    (local.set $price (local.get $bytes))
    (loop $hours
      (local.set $sum0 (f64x2.add (local.get $sum0)
        (f64x2.mul (v128.load offset=0 (local.get $output)) (v128.load offset=0 (local.get $price)))))
      (local.set $sum1 (f64x2.add (local.get $sum1)
        (f64x2.mul (v128.load offset=16 (local.get $output)) (v128.load offset=16 (local.get $price)))))
      (local.set $sum2 (f64x2.add (local.get $sum2)
        (f64x2.mul (v128.load offset=32 (local.get $output)) (v128.load offset=32 (local.get $price)))))
      (local.set $sum3 (f64x2.add (local.get $sum3)
        (f64x2.mul (v128.load offset=48 (local.get $output)) (v128.load offset=48 (local.get $price)))))
      (local.set $price (i32.add (local.get $price) (i32.const 64)))
      (local.set $output (i32.add (local.get $output) (i32.const 64)))
      (br_if $hours (i32.lt_u (local.get $output) (local.get $bytes))))
    (local.set $sum0 (f64x2.add
      (f64x2.add (local.get $sum0) (local.get $sum1))
      (f64x2.add (local.get $sum2) (local.get $sum3))))
    (f64.add (f64x2.extract_lane 0 (local.get $sum0)) (f64x2.extract_lane 1 (local.get $sum0)))))
