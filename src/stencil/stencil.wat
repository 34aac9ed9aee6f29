;; Applies stencils to runs of records. A stencil is the engine's own result for one stamp, with holes where the digits
;; of the clock go; see stencil.ts. Nothing here knows of calendars, zones or formats: at the first record that does
;; not fit in every byte, a run stops and the engine takes over. The structures have their offsets named in structures.ts.
(module
  (import "env" "memory" (memory 1))

  ;; Vector constants. V8 would build a `v128.const` anew at each use.
  (data (i32.const 2000) "\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f\0f") ;; half a byte
  (data (i32.const 2016) "\01\02\04\08\10\20\40\80\00\00\00\00\00\00\00\00") ;; a bit for each high half of ASCII
  (data (i32.const 2032) "\01\0a\01\0a\01\0a\01\0a\01\0a\01\0a\01\0a\01\0a") ;; 2561

  ;; Where the next edit, its text and its time go, and what to add to an address of text to make it an offset.
  (global $edit (mut i32) (i32.const 0))
  (global $text (mut i32) (i32.const 0))
  (global $time (mut i32) (i32.const 0))
  (global $textShift (mut i32) (i32.const 0))

  (func $begin (param $run i32)
    (global.set $edit (i32.load offset=0 (local.get $run)))
    (global.set $text (i32.load offset=4 (local.get $run)))
    (global.set $time (i32.load offset=8 (local.get $run)))
    (global.set $textShift (i32.load offset=12 (local.get $run))))

  (func $end (param $run i32) (param $records i32) (param $next i32) (param $edit i32) (param $text i32)
    (i32.store offset=16 (local.get $run) (local.get $records))
    (i32.store offset=20 (local.get $run) (local.get $next))
    (i32.store offset=24 (local.get $run) (local.get $edit))
    (i32.store offset=28 (local.get $run) (local.get $text)))

  ;; If the bytes at $at fit the stencil, adds their edit, notes their time and returns 1.
  ;;
  ;; The digits travel in one vector: lanes 0-5 are the seconds (hhmmss, or an epoch's last six), 7-15 the fraction.
  (func $restamp (param $stencil i32) (param $at i32) (result i32)
    (local $a v128) (local $b v128) (local $c v128) (local $digits v128) (local $sums v128)
    (local $seconds i32) (local $high i32) (local $middle i32) (local $pairs i64) (local $tens i64)
    (local $reciprocal i64) (local $edit i32) (local $text i32)

    ;; Each byte must lie at most its span above its low value. What is left over is then the digit.
    (local.set $a (i8x16.sub (v128.load offset=0 (local.get $at)) (v128.load offset=0 (local.get $stencil))))
    (local.set $b (i8x16.sub (v128.load offset=16 (local.get $at)) (v128.load offset=16 (local.get $stencil))))
    (local.set $c (i8x16.sub (v128.load offset=32 (local.get $at)) (v128.load offset=32 (local.get $stencil))))
    (if (v128.any_true
          (v128.or
            (i8x16.sub_sat_u (local.get $a) (v128.load offset=48 (local.get $stencil)))
            (v128.or
              (i8x16.sub_sat_u (local.get $b) (v128.load offset=64 (local.get $stencil)))
              (i8x16.sub_sat_u (local.get $c) (v128.load offset=80 (local.get $stencil))))))
      (then (return (i32.const 0))))
    (local.set $digits
      (v128.or
        (i8x16.swizzle (local.get $a) (v128.load offset=96 (local.get $stencil)))
        (v128.or
          (i8x16.swizzle (local.get $b) (v128.load offset=112 (local.get $stencil)))
          (i8x16.swizzle (local.get $c) (v128.load offset=128 (local.get $stencil))))))

    ;; Multiplying two digits by 2561 leaves ten times the first plus the second in the high byte.
    (local.set $sums
      (i32x4.dot_i16x8_s
        (i16x8.shr_u (i16x8.mul (local.get $digits) (v128.load (i32.const 2032))) (i32.const 8))
        (v128.load offset=240 (local.get $stencil))))
    (local.set $seconds (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums))))
    (if (i32.ge_u
          (i32.sub (local.get $seconds) (i32.load offset=264 (local.get $stencil)))
          (i32.load offset=268 (local.get $stencil)))
      (then (return (i32.const 0))))
    (i32.store offset=0 (global.get $time) (local.get $seconds))
    (i32.store offset=4 (global.get $time)
      (i32.add
        (i32.mul (i8x16.extract_lane_u 7 (local.get $digits)) (i32.const 100000000))
        (i32.add
          (i32.mul (i32x4.extract_lane 2 (local.get $sums)) (i32.const 10000))
          (i32x4.extract_lane 3 (local.get $sums)))))

    ;; Move the seconds onto the output's clock, part them into three pairs, and each pair into its two digits.
    (local.set $seconds (i32.add (local.get $seconds) (i32.load offset=272 (local.get $stencil))))
    (local.set $reciprocal (i64.load32_u offset=280 (local.get $stencil)))
    (local.set $middle
      (i32.wrap_i64 (i64.shr_u (i64.mul (i64.extend_i32_u (local.get $seconds)) (local.get $reciprocal)) (i64.const 32))))
    (local.set $high
      (i32.wrap_i64 (i64.shr_u (i64.mul (i64.extend_i32_u (local.get $middle)) (local.get $reciprocal)) (i64.const 32))))
    (local.set $pairs
      (i64.or
        (i64.extend_i32_u
          (i32.or
            (local.get $high)
            (i32.shl
              (i32.sub (local.get $middle) (i32.mul (local.get $high) (i32.load offset=276 (local.get $stencil))))
              (i32.const 16))))
        (i64.shl
          (i64.extend_i32_u
            (i32.sub (local.get $seconds) (i32.mul (local.get $middle) (i32.load offset=276 (local.get $stencil)))))
          (i64.const 32))))
    (local.set $tens
      (i64.and (i64.shr_u (i64.mul (local.get $pairs) (i64.const 103)) (i64.const 10)) (i64.const 0x000f000f000f)))
    (local.set $digits
      (i64x2.replace_lane 0 (local.get $digits)
        (i64.or
          (i64.and (i64x2.extract_lane 0 (local.get $digits)) (i64.const 0xff00000000000000))
          (i64.or
            (local.get $tens)
            (i64.shl (i64.sub (local.get $pairs) (i64.mul (local.get $tens) (i64.const 10))) (i64.const 8))))))

    (local.set $text (global.get $text))
    (v128.store offset=0 (local.get $text)
      (v128.or
        (v128.load offset=144 (local.get $stencil))
        (i8x16.swizzle (local.get $digits) (v128.load offset=192 (local.get $stencil)))))
    (v128.store offset=16 (local.get $text)
      (v128.or
        (v128.load offset=160 (local.get $stencil))
        (i8x16.swizzle (local.get $digits) (v128.load offset=208 (local.get $stencil)))))
    (v128.store offset=32 (local.get $text)
      (v128.or
        (v128.load offset=176 (local.get $stencil))
        (i8x16.swizzle (local.get $digits) (v128.load offset=224 (local.get $stencil)))))
    (global.set $text (i32.add (local.get $text) (i32.load offset=260 (local.get $stencil))))

    ;; The edit is the stencil's own, moved to this stamp and this text.
    (local.set $edit (global.get $edit))
    (v128.store (local.get $edit)
      (i32x4.add
        (v128.load offset=288 (local.get $stencil))
        (i8x16.shuffle 0 1 2 3 0 1 2 3 16 17 18 19 16 17 18 19
          (i32x4.splat (local.get $at))
          (i32x4.splat (i32.add (local.get $text) (global.get $textShift))))))
    (global.set $edit (i32.add (local.get $edit) (i32.const 16)))
    (i32.const 1))

  ;; Lines of free text, each with no anchor at all or with one stamp. Returns 1 if it stopped only because
  ;; the bytes around a stamp are new; those are then in the plan, with the slot that they would take.
  (func $runLines (export "runLines")
    (param $run i32) (param $plan i32) (param $stencil i32) (param $line i32) (param $ends i32) (param $anchors i32)
    (result i32)
    (local $records i32) (local $edit i32) (local $text i32) (local $lineEnd i32) (local $start i32) (local $stop i32)
    (local $count i32) (local $left i64) (local $right i64) (local $slot i32) (local $unknown i32)
    (call $begin (local.get $run))
    (block $done
      (loop $lines
        (local.set $edit (global.get $edit))
        (local.set $text (global.get $text))
        (local.set $lineEnd (i32.load (local.get $ends)))
        (br_if $done (i32.eq (local.get $records) (i32.load offset=32 (local.get $run))))
        ;; The end of the list counts as a line that is too long.
        (br_if $done (i32.gt_u (i32.sub (local.get $lineEnd) (local.get $line)) (i32.load offset=36 (local.get $run))))

        (if (i32.load offset=20 (local.get $plan))
          (then
            ;; An empty edit, for the delta's column.
            (v128.store (local.get $edit) (i64x2.replace_lane 1 (i32x4.splat (local.get $line)) (i64.const 0)))
            (global.set $edit (i32.add (local.get $edit) (i32.const 16)))
            (i32.store (global.get $time) (i32.const -1))))

        (if (i32.or (i32.lt_u (i32.load (local.get $anchors)) (local.get $lineEnd)) (i32.load offset=8 (local.get $plan)))
          (then
            (local.set $start
              (i32.add
                (select (local.get $line) (i32.load (local.get $anchors)) (i32.load offset=4 (local.get $plan)))
                (i32.load offset=0 (local.get $plan))))
            (local.set $stop (i32.add (local.get $start) (i32.load offset=256 (local.get $stencil))))
            (br_if $done (i32.lt_s (local.get $start) (local.get $line)))
            (br_if $done (i32.gt_s (local.get $stop) (local.get $lineEnd)))
            (br_if $done (i32.eqz (call $restamp (local.get $stencil) (local.get $start))))

            ;; A further anchor may be a further stamp, unless only the first counts.
            (local.set $count (select (local.get $lineEnd) (local.get $stop) (i32.load offset=24 (local.get $plan))))
            (block $skipped
              (loop $skip
                (br_if $skipped (i32.ge_u (i32.load (local.get $anchors)) (local.get $count)))
                (local.set $anchors (i32.add (local.get $anchors) (i32.const 4)))
                (br $skip)))
            (br_if $done (i32.lt_u (i32.load (local.get $anchors)) (local.get $lineEnd)))

            ;; Up to eight bytes on either side, as far as the line goes. Shifting twice lets none be kept.
            (local.set $count (i32.sub (local.get $start) (local.get $line)))
            (local.set $count
              (select (local.get $count) (i32.load offset=12 (local.get $plan))
                (i32.lt_u (local.get $count) (i32.load offset=12 (local.get $plan)))))
            (local.set $left (i64.extend_i32_u (i32.sub (i32.const 32) (i32.shl (local.get $count) (i32.const 2)))))
            (local.set $left
              (i64.shr_u (i64.shr_u (i64.load (i32.sub (local.get $start) (i32.const 8))) (local.get $left)) (local.get $left)))
            (local.set $count (i32.sub (local.get $lineEnd) (local.get $stop)))
            (local.set $count
              (select (local.get $count) (i32.load offset=16 (local.get $plan))
                (i32.lt_u (local.get $count) (i32.load offset=16 (local.get $plan)))))
            (local.set $right (i64.extend_i32_u (i32.sub (i32.const 32) (i32.shl (local.get $count) (i32.const 2)))))
            (local.set $right (i64.shl (i64.shl (i64.load (local.get $stop)) (local.get $right)) (local.get $right)))

            (local.set $slot
              (i32.add
                (local.get $plan)
                (i32.shl
                  (i32.wrap_i64
                    (i64.shr_u
                      (i64.mul
                        (i64.xor
                          (i64.mul (local.get $left) (i64.const 0x2545f4914f6cdd1d))
                          (i64.xor (local.get $right) (i64.shr_u (local.get $right) (i64.const 32))))
                        (i64.const 0x9e3779b97f4a7c15))
                      (i64.const 52)))
                  (i32.const 4))))
            (if (i32.or
                  (i64.ne (i64.load offset=64 (local.get $slot)) (local.get $left))
                  (i64.ne (i64.load offset=72 (local.get $slot)) (local.get $right)))
              (then
                (i32.store offset=28 (local.get $plan) (i32.add (local.get $slot) (i32.const 64)))
                (i64.store offset=32 (local.get $plan) (local.get $left))
                (i64.store offset=40 (local.get $plan) (local.get $right))
                (i32.store offset=48 (local.get $plan) (local.get $start))
                (local.set $unknown (i32.const 1))
                (br $done)))))

        (global.set $time (i32.add (global.get $time) (i32.const 8)))
        (local.set $records (i32.add (local.get $records) (i32.const 1)))
        (local.set $line (i32.add (local.get $lineEnd) (i32.const 1)))
        (local.set $ends (i32.add (local.get $ends) (i32.const 4)))
        (br $lines)))
    (call $end (local.get $run) (local.get $records) (local.get $line) (local.get $edit) (local.get $text))
    (local.get $unknown))

  ;; Records that follow a skeleton: a list of steps, each up to sixteen fixed bytes and then what its kind says.
  (func $runRecords (export "runRecords") (param $run i32) (param $skeleton i32) (param $record i32) (param $blockEnd i32)
    (local $records i32) (local $edit i32) (local $text i32) (local $step i32) (local $kind i32)
    (local $at i32) (local $from i32) (local $quoted i32) (local $found i32) (local $bytes v128) (local $stops v128)
    (local $half v128) (local $bits v128)
    (local.set $half (v128.load (i32.const 2000)))
    (local.set $bits (v128.load (i32.const 2016)))
    (call $begin (local.get $run))
    (local.set $at (local.get $record))
    (block $done
      (loop $records
        (local.set $record (local.get $at))
        (local.set $edit (global.get $edit))
        (local.set $text (global.get $text))
        (br_if $done (i32.eq (local.get $records) (i32.load offset=32 (local.get $run))))
        (local.set $step (i32.add (local.get $skeleton) (i32.const 256)))
        (loop $steps
          (local.set $step (i32.add (local.get $step) (i32.const 48)))
          (br_if $done
            (v128.any_true
              (v128.and
                (v128.xor (v128.load (local.get $at)) (v128.load offset=0 (local.get $step)))
                (v128.load offset=16 (local.get $step)))))
          (local.set $at (i32.add (local.get $at) (i32.load offset=32 (local.get $step))))
          (local.set $kind (i32.load offset=36 (local.get $step)))

          ;; 1 and 2: any value, bare or in quotes; a quoted one of kind 2 must not start as a stamp could.
          (if (i32.le_u (i32.sub (local.get $kind) (i32.const 1)) (i32.const 1))
            (then
              (local.set $from (local.get $at))
              (local.set $quoted (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x22)))
              (local.set $at (i32.add (local.get $at) (local.get $quoted)))
              (br_if $done
                (i32.and
                  (i32.and (local.get $quoted) (i32.shr_u (local.get $kind) (i32.const 1)))
                  (i32.load8_u offset=48 (i32.add (local.get $skeleton) (i32.load8_u (local.get $at))))))
              ;; For each low half of a byte, a bit for each high half with which it ends the value.
              (local.set $stops (v128.load (i32.add (local.get $skeleton) (i32.shl (local.get $quoted) (i32.const 4)))))
              (loop $scan
                (local.set $bytes (v128.load (local.get $at)))
                (local.set $found
                  (i32.xor
                    (i32.const 0xffff)
                    (i8x16.bitmask
                      (i8x16.eq
                        (v128.const i64x2 0 0)
                        (v128.and
                          (i8x16.swizzle (local.get $stops) (v128.and (local.get $bytes) (local.get $half)))
                          (i8x16.swizzle
                            (local.get $bits)
                            (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $half))))))))
                (local.set $at (i32.add (local.get $at) (i32.ctz (i32.or (local.get $found) (i32.const 0x10000)))))
                (br_if $scan (i32.eqz (local.get $found))))
              (br_if $done (i32.and (local.get $quoted) (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x22))))
              (local.set $at (i32.add (local.get $at) (local.get $quoted)))
              (br_if $done (i32.lt_u (i32.sub (local.get $at) (local.get $from)) (i32.load offset=32 (local.get $skeleton))))
              (br $steps)))

          ;; 3: nothing, because the fixed bytes go on. Above that: the address of a stamp's stencil.
          (br_if $steps (i32.eq (local.get $kind) (i32.const 3)))
          (if (local.get $kind)
            (then
              (br_if $done (i32.eqz (call $restamp (local.get $kind) (local.get $at))))
              (local.set $at (i32.add (local.get $at) (i32.load offset=256 (local.get $kind))))
              (br $steps))))

        ;; 0: the end of the record. The line feeds that follow a block are none of its own.
        (br_if $done (i32.gt_u (local.get $at) (local.get $blockEnd)))
        (br_if $done (i32.gt_u (i32.sub (local.get $at) (local.get $record)) (i32.load offset=36 (local.get $run))))
        (local.set $records (i32.add (local.get $records) (i32.const 1)))
        (br $records)))
    (call $end (local.get $run) (local.get $records) (local.get $record) (local.get $edit) (local.get $text))))
