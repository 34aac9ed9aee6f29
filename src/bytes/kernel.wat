;; The loops that touch every byte, sixteen at a time. kernel.ts states what each function does, and
;; its scalarKernel does the same where WebAssembly is missing.
;;
;; Every loop may read and write up to 64 bytes past the end of its range; the caller leaves that room.
(module
  (import "env" "memory" (memory 1))

  (func $markBytes (export "markBytes")
    (param $at i32) (param $end i32) (param $bitmap i32) (param $a i32) (param $b i32) (param $c i32)
    (local $bytes v128) (local $as v128) (local $bs v128) (local $cs v128)
    (local.set $as (i8x16.splat (local.get $a)))
    (local.set $bs (i8x16.splat (local.get $b)))
    (local.set $cs (i8x16.splat (local.get $c)))
    (loop $next
      (local.set $bytes (v128.load offset=0 (local.get $at)))
      (i32.store16 offset=0 (local.get $bitmap)
        (i8x16.bitmask
          (v128.or
            (i8x16.eq (local.get $bytes) (local.get $as))
            (v128.or (i8x16.eq (local.get $bytes) (local.get $bs)) (i8x16.eq (local.get $bytes) (local.get $cs))))))
      (local.set $bytes (v128.load offset=16 (local.get $at)))
      (i32.store16 offset=2 (local.get $bitmap)
        (i8x16.bitmask
          (v128.or
            (i8x16.eq (local.get $bytes) (local.get $as))
            (v128.or (i8x16.eq (local.get $bytes) (local.get $bs)) (i8x16.eq (local.get $bytes) (local.get $cs))))))
      (local.set $bitmap (i32.add (local.get $bitmap) (i32.const 4)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end)))))

  ;; A probe is packed as offset << 16 | value << 8 | mask. A byte passes if (byte ^ value) & mask is zero.
  (func $markPattern (export "markPattern")
    (param $at i32) (param $end i32) (param $bitmap i32)
    (param $a i32) (param $b i32) (param $c i32) (param $d i32)
    (local $valueA v128) (local $valueB v128) (local $valueC v128) (local $valueD v128)
    (local $maskA v128) (local $maskB v128) (local $maskC v128) (local $maskD v128)
    (local.set $maskA (i8x16.splat (local.get $a)))
    (local.set $maskB (i8x16.splat (local.get $b)))
    (local.set $maskC (i8x16.splat (local.get $c)))
    (local.set $maskD (i8x16.splat (local.get $d)))
    (local.set $valueA (i8x16.splat (i32.shr_u (local.get $a) (i32.const 8))))
    (local.set $valueB (i8x16.splat (i32.shr_u (local.get $b) (i32.const 8))))
    (local.set $valueC (i8x16.splat (i32.shr_u (local.get $c) (i32.const 8))))
    (local.set $valueD (i8x16.splat (i32.shr_u (local.get $d) (i32.const 8))))
    (local.set $b (i32.shr_u (local.get $b) (i32.const 16)))
    (local.set $c (i32.shr_u (local.get $c) (i32.const 16)))
    (local.set $d (i32.shr_u (local.get $d) (i32.const 16)))
    (loop $next
      (i32.store16 (local.get $bitmap)
        (i32.or
          (i32.load16_u (local.get $bitmap))
          (i8x16.bitmask
            (i8x16.eq
              (v128.const i64x2 0 0)
              (v128.or
                (v128.or
                  (v128.and
                    (v128.xor (v128.load (local.get $at)) (local.get $valueA))
                    (local.get $maskA))
                  (v128.and
                    (v128.xor (v128.load (i32.add (local.get $at) (local.get $b))) (local.get $valueB))
                    (local.get $maskB)))
                (v128.or
                  (v128.and
                    (v128.xor (v128.load (i32.add (local.get $at) (local.get $c))) (local.get $valueC))
                    (local.get $maskC))
                  (v128.and
                    (v128.xor (v128.load (i32.add (local.get $at) (local.get $d))) (local.get $valueD))
                    (local.get $maskD))))))))
      (local.set $bitmap (i32.add (local.get $bitmap) (i32.const 2)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func $markShortPatterns (export "markShortPatterns") (param $at i32) (param $end i32) (param $bitmap i32) (param $tables i32)
    (local $bytes v128) (local $half v128) (local $lows v128) (local $highs v128) (local $moved v128)
    (local $upTo0 v128) (local $upTo1 v128) (local $upTo2 v128)
    (local $low0 v128) (local $low1 v128) (local $low2 v128) (local $low3 v128)
    (local $high0 v128) (local $high1 v128) (local $high2 v128) (local $high3 v128)
    (local.set $low0 (v128.load offset=0 (local.get $tables)))
    (local.set $high0 (v128.load offset=16 (local.get $tables)))
    (local.set $low1 (v128.load offset=32 (local.get $tables)))
    (local.set $high1 (v128.load offset=48 (local.get $tables)))
    (local.set $low2 (v128.load offset=64 (local.get $tables)))
    (local.set $high2 (v128.load offset=80 (local.get $tables)))
    (local.set $low3 (v128.load offset=96 (local.get $tables)))
    (local.set $high3 (v128.load offset=112 (local.get $tables)))
    ;; V8 would build a constant anew each time round, so this one comes from memory too.
    (local.set $half (v128.load offset=128 (local.get $tables)))
    ;; $upToN has the patterns whose bytes 0 to N pass and end at each place, so a match shows three bytes after its
    ;; start. The first round only fills those from the bytes before; its marks fall on the tables, which are done with.
    (local.set $at (i32.sub (local.get $at) (i32.const 16)))
    (local.set $bitmap (i32.sub (local.get $bitmap) (i32.const 2)))
    (loop $next
      (local.set $bytes (v128.load offset=3 (local.get $at)))
      (local.set $lows (v128.and (local.get $bytes) (local.get $half)))
      (local.set $highs (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $half)))
      (local.set $bytes
        (v128.and (i8x16.swizzle (local.get $low0) (local.get $lows)) (i8x16.swizzle (local.get $high0) (local.get $highs))))
      (local.set $moved (i8x16.shuffle 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 (local.get $upTo0) (local.get $bytes)))
      (local.set $upTo0 (local.get $bytes))
      (local.set $bytes
        (v128.and (local.get $moved)
          (v128.and (i8x16.swizzle (local.get $low1) (local.get $lows)) (i8x16.swizzle (local.get $high1) (local.get $highs)))))
      (local.set $moved (i8x16.shuffle 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 (local.get $upTo1) (local.get $bytes)))
      (local.set $upTo1 (local.get $bytes))
      (local.set $bytes
        (v128.and (local.get $moved)
          (v128.and (i8x16.swizzle (local.get $low2) (local.get $lows)) (i8x16.swizzle (local.get $high2) (local.get $highs)))))
      (local.set $moved (i8x16.shuffle 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 (local.get $upTo2) (local.get $bytes)))
      (local.set $upTo2 (local.get $bytes))
      (local.set $bytes
        (v128.and (local.get $moved)
          (v128.and (i8x16.swizzle (local.get $low3) (local.get $lows)) (i8x16.swizzle (local.get $high3) (local.get $highs)))))
      (i32.store16 (local.get $bitmap)
        (i32.xor (i8x16.bitmask (i8x16.eq (local.get $bytes) (v128.const i64x2 0 0))) (i32.const -1)))
      (local.set $bitmap (i32.add (local.get $bitmap) (i32.const 2)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; Writes positions four at a time whether or not there are that many, and then steps on by the true count:
  ;; a spare store is cheaper than a branch that depends on the text.
  (func $listMarks (export "listMarks")
    (param $at i32) (param $end i32) (param $bitmap i32) (param $list i32) (result i32)
    (local $bits i64) (local $out i32)
    (loop $word
      (local.set $bits (i64.load (local.get $bitmap)))
      (local.set $out (local.get $list))
      (local.set $list
        (i32.add (local.get $list) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $bits))) (i32.const 2))))
      (loop $four
        (i32.store offset=0 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=4 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=8 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=12 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (br_if $four (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 16))) (local.get $list))))
      (local.set $bitmap (i32.add (local.get $bitmap) (i32.const 8)))
      (br_if $word (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))
    (local.get $list))

  ;; Each edit gives two runs to copy: the input up to the edit, then the edit's text.
  (func $splice (export "splice")
    (param $from i32) (param $edit i32) (param $editsEnd i32) (param $text i32) (param $out i32) (result i32)
    (local $to i32) (local $next i32)
    (loop $edits
      (local.set $next (i32.add (local.get $out) (i32.sub (i32.load (local.get $edit)) (local.get $from))))
      (loop $input
        (v128.store offset=0 (local.get $out) (v128.load offset=0 (local.get $from)))
        (v128.store offset=16 (local.get $out) (v128.load offset=16 (local.get $from)))
        (v128.store offset=32 (local.get $out) (v128.load offset=32 (local.get $from)))
        (v128.store offset=48 (local.get $out) (v128.load offset=48 (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 64)))
        (br_if $input (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 64))) (local.get $next))))
      (local.set $out (local.get $next))

      (local.set $from (i32.add (local.get $text) (i32.load offset=8 (local.get $edit))))
      (local.set $to (i32.add (local.get $text) (i32.load offset=12 (local.get $edit))))
      (local.set $next (i32.add (local.get $out) (i32.sub (local.get $to) (local.get $from))))
      (loop $replacement
        (v128.store offset=0 (local.get $out) (v128.load offset=0 (local.get $from)))
        (v128.store offset=16 (local.get $out) (v128.load offset=16 (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 32)))
        (br_if $replacement (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 32))) (local.get $next))))
      (local.set $out (local.get $next))

      (local.set $from (i32.load offset=4 (local.get $edit)))
      (br_if $edits (i32.lt_u (local.tee $edit (i32.add (local.get $edit) (i32.const 16))) (local.get $editsEnd))))
    (local.get $out)))
