(* The series L_ℓ(h, b): it converges, a few terms and a tail bound it, and it falls as h⁻². *)
From SpikeTheory Require Export Fejer.Majorants Tools.Series.

(* The least distance of neighbour number k + 1. *)
Definition reach (h b : R) (k : nat) := (INR k + 1) * h - b.

Lemma reach_pos h b k : 0 <= b < h -> 0 < reach h b k.
Proof. unfold reach. generalize (pos_INR k). nra. Qed.

Global Hint Resolve reach_pos : positive.

(* K terms of a series that falls like 1/reach², and a telescoping bound on the rest. *)
Definition with_tail (term : nat -> R) (h b : R) (K : nat) :=
  Sum K term + term K * reach h b K ^ 2 / (h * (reach h b K - h / 2)).

Section LineSum.
Context {M : nat -> R -> R} (HM : is_majorant M).
Variable l : nat.
Let term h b k := M l (/ (PI * reach h b k)).

Lemma term_nonneg h b k : 0 <= b < h -> 0 <= term h b k.
Proof. intros. apply (majorant_nonneg HM). positive. Qed.

Lemma majorant_at_distance x x' c : 0 < x' -> 0 < x -> x' <= c * x -> c <= 1 ->
  M l (/ (PI * x)) <= c ^ 2 * M l (/ (PI * x')).
Proof.
  intros. apply (majorant_shrinks HM); try positive. apply le_div; [positive |].
  through (x' / x); [right; field; positive | now apply div_le].
Qed.

Lemma tail_bound h b K N :
  0 <= b < h -> (1 <= K)%nat -> Sum N (term h b) <= with_tail (term h b) h b K.
Proof.
  intros Hb HK. pose (c := term h b K * reach h b K ^ 2).
  assert (Hc : 0 <= c) by (generalize (term_nonneg h b K Hb); intros; unfold c; positive).
  assert (Hfar : forall k, (K <= k)%nat -> h < reach h b K <= reach h b k).
  { intros k Hk. apply le_INR in HK, Hk. simpl in HK. unfold reach. nra. }
  assert (Htelescope : forall k, (K <= k)%nat ->
            Sum k (term h b) + c / (h * (reach h b k - h / 2)) <= with_tail (term h b) h b K).
  { induction 1 as [| k Hk IH]; [apply Rle_refl |]. apply Hfar in Hk. cbn [Sum].
    replace (reach h b (S k)) with (reach h b k + h) by (unfold reach; rewrite S_INR; ring).
    assert (Hterm : term h b k <= (reach h b K / reach h b k) ^ 2 * term h b K).
    { apply majorant_at_distance; try lra; [right; field | apply div_le]; lra. }
    set (x := reach h b k) in *.
    assert (c / x ^ 2 <= c / ((x - h / 2) * (x + h / 2))).
    { apply div_le_div; try positive. generalize (pow2_ge_0 h). lra. }
    assert (c / x ^ 2 = (reach h b K / x) ^ 2 * term h b K) by (unfold c; field; lra).
    assert (c / ((x - h / 2) * (x + h / 2)) = c / (h * (x - h / 2)) - c / (h * (x + h - h / 2)))
      by (field; lra).
    lra. }
  through (Sum (N + K) (term h b)); [apply Sum_longer; [lia | auto using term_nonneg] |].
  specialize (Htelescope (N + K)%nat ltac:(lia)). specialize (Hfar (N + K)%nat ltac:(lia)).
  assert (0 <= c / (h * (reach h b (N + K) - h / 2))) by positive. lra.
Qed.

Lemma partial_le_line_sum h b N : 0 <= b < h -> 2 * PI ^ l * Sum N (term h b) <= line_sum M l h b.
Proof.
  intros Hb. apply Rmult_le_compat_l; [positive |].
  eapply (bounded_series (term h b));
    [auto using term_nonneg | intros; now apply (tail_bound h b 1)].
Qed.

Lemma line_sum_nonneg h b : 0 <= b < h -> 0 <= line_sum M l h b.
Proof. intros Hb. generalize (partial_le_line_sum h b 0 Hb). simpl. lra. Qed.

Lemma line_sum_le h b bound : 0 <= b < h -> (forall N, Sum N (term h b) <= bound) ->
  line_sum M l h b <= 2 * PI ^ l * bound.
Proof.
  intros Hb H. apply Rmult_le_compat_l; [positive |].
  apply (bounded_series (term h b)); auto using term_nonneg.
Qed.

(* If every neighbour is 1/c times as far, the sum is at most c² times as large. *)
Theorem line_sum_shrinks h b h' b' c : 0 <= b < h -> 0 <= b' < h' ->
  h' <= c * h -> h' - b' <= c * (h - b) -> c <= 1 -> line_sum M l h b <= c ^ 2 * line_sum M l h' b'.
Proof.
  intros Hb Hb' Hh Hfirst Hc.
  through (2 * PI ^ l * (c ^ 2 * line_sum M l h' b' / (2 * PI ^ l))); [| right; field; positive].
  apply line_sum_le; [easy |]. intros N. apply le_div; [positive |].
  through (c ^ 2 * Sum N (term h' b') * (2 * PI ^ l)).
  - apply Rmult_le_compat_r; [positive |]. rewrite <- Sum_scale. apply Sum_le. intros k _.
    apply majorant_at_distance; try positive. unfold reach. generalize (pos_INR k). nra.
  - generalize (partial_le_line_sum h' b' N Hb') (pow2_ge_0 c). nra.
Qed.

(* With no slack, the whole series is at most 5/3 of its first term. *)
Corollary line_sum_first_term h :
  0 < h -> line_sum M l h 0 <= 2 * PI ^ l * (5 / 3 * M l (/ (PI * h))).
Proof.
  intros Hh. apply line_sum_le; [lra |]. intros N.
  eapply Rle_trans; [apply (tail_bound h 0 1); [lra | easy] |]. unfold with_tail, term. cbn [Sum].
  replace (reach h 0 0) with h by (unfold reach; simpl; ring).
  replace (reach h 0 1) with (2 * h) by (unfold reach; simpl; ring).
  assert (Hsecond := majorant_at_distance (2 * h) h (1 / 2)).
  through (M l (/ (PI * h)) + 8 / 3 * M l (/ (PI * (2 * h)))); [right; field |]; lra.
Qed.

End LineSum.
