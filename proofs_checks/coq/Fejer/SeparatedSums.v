(* Sums of the kernel over separated spikes are at most L_ℓ (step 1 of docs/proof.md). *)
From SpikeTheory Require Export Fejer.Periodisation Fejer.Counting Fejer.LineSum.

(* (n + 1)Δ(τ) ≥ X *)
Definition separated (n r : nat) (tau : nat -> R) (X : R) := forall j l (p : Z),
  (j < r)%nat -> (l < r)%nat -> j <> l -> X <= (INR n + 1) * Rabs (tau j - tau l + IZR p).

Lemma separation_separated n r theta Delta :
  is_separation r theta Delta -> separated n r (location theta) ((INR n + 1) * Delta).
Proof. intros (_ & H & _) j l p ? ? ?. apply Rmult_le_compat_l; [positive | auto]. Qed.

Lemma separated_weaken n r tau X X' : separated n r tau X -> X' <= X -> separated n r tau X'.
Proof. intros H HX j l p ? ? ?. through X; auto. Qed.

Lemma two_spikes_need_room n r tau X : separated n r tau X -> (2 <= r)%nat -> 2 * X <= INR n + 1.
Proof.
  intros H Hr. pose (t := tau 0%nat - tau 1%nat).
  specialize (H 0%nat 1%nat (up (- t - 1 / 2)) ltac:(lia) ltac:(lia) ltac:(lia)). fold t in H.
  assert (Rabs (t + IZR (up (- t - 1 / 2))) <= 1 / 2).
  { apply Rabs_le. generalize (archimed (- t - 1 / 2)). lra. }
  generalize (samples_pos n). nra.
Qed.

(* Copy p of spike i, seen from spike j, in units of 1/(n + 1). *)
Definition position (n : nat) (tau : nat -> R) (j i : nat) (p : Z) :=
  (INR n + 1) * (tau j - tau i + IZR p).

Lemma position_away n r tau X j i p : separated n r tau X -> (j < r)%nat -> (i < r)%nat -> i <> j ->
  X <= Rabs (position n tau j i p).
Proof. intros H ? ? ?. unfold position. rewrite abs_scale by positive. auto. Qed.

Lemma positions_apart n r tau X j i p i' p' :
  separated n r tau X -> (2 <= r)%nat -> (i < r)%nat -> (i' < r)%nat -> i <> i' \/ p <> p' ->
  X <= Rabs (position n tau j i p - position n tau j i' p').
Proof.
  intros H Hr Hi Hi' Hother.
  replace (_ - _) with ((INR n + 1) * (tau i' - tau i + IZR (p - p')))
    by (unfold position; rewrite minus_IZR; ring).
  rewrite abs_scale by positive. destruct (Nat.eq_dec i i') as [<- |]; [| auto].
  assert (1 <= Rabs (tau i - tau i + IZR (p - p'))).
  { destruct (integer_cases (p - p')) as [? | [? | ?]]; [| lia |]; split_Rabs; lra. }
  generalize (two_spikes_need_room n r tau X H Hr) (samples_pos n). nra.
Qed.

Section Sums.
Context {M : nat -> R -> R} (HM : is_majorant M).
Variables (n r j l : nat) (h b : R) (t : nat -> R).
Let m := INR n + 1.
Hypotheses (Hl : (l <= 3)%nat) (Hb : 0 <= b < h).

(* Each copy of each t_i is at most b nearer to the origin than a marker, and the markers are h
   apart from each other and from the origin. *)
Theorem sum_on_the_line (marker : nat -> Z -> R) :
  (forall i p, (i < r)%nat -> i <> j -> h <= Rabs (marker i p) <= m * Rabs (t i + IZR p) + b) ->
  (forall i p i' p', (i < r)%nat -> i <> j -> (i' < r)%nat -> i' <> j -> i <> i' \/ p <> p' ->
     h <= Rabs (marker i p - marker i' p')) ->
  Others r j (fun i => Rabs (F n l (t i))) <= m ^ l * line_sum M l h b.
Proof.
  intros Hnear Hapart. assert (Hm : 0 < m) by apply samples_pos.
  destruct (periodisation HM l (h - b) ltac:(lra) n Hl) as [c Hc]. fold m in Hc.
  pose (g := fun x => M l (/ (PI * (x - b)))).
  apply (le_by_halving _ _ ((PI * m) ^ l * c * Others r j (fun _ => 1))). intros J.
  pose (total := fun i => Sum (2 ^ S J) (fun p => g (Rabs (marker i (copy (t i) J p))))).
  through (Others r j (fun i => (PI * m) ^ l * (total i + c / 2 ^ J * 1))).
  { apply Others_le. intros i Hi Hij. specialize (fun p => Hnear i p Hi Hij) as Hi_near.
    eapply Rle_trans; [apply (Hc _ J); intros p; specialize (Hi_near p); lra |].
    apply Rmult_le_compat_l; [positive |]. apply Rplus_le_compat; [| lra].
    apply Sum_le. intros p _. specialize (Hi_near (copy (t i) J p)).
    apply (majorant_monotone HM).
    split; [apply Rinv_0_lt_compat, Rmult_lt_0_compat |]; try positive.
    monotone. }
  rewrite Others_scale, Others_plus, Others_scale, Rmult_plus_distr_l.
  apply Rplus_le_compat; [| lra].
  through ((PI * m) ^ l * (line_sum M l h b / PI ^ l));
    [| right; rewrite Rpow_mult_distr; field; positive].
  apply Rmult_le_compat_l; [positive |].
  apply (counting r j (2 ^ S J) h ltac:(lra) g) with (x := fun i p => marker i (copy (t i) J p)).
  - intros u v Huv. split; [apply (majorant_nonneg HM); positive |].
    apply (majorant_monotone HM). split; [positive | monotone].
  - intros i p i' p' ? ? Hother. apply Hapart; try easy.
    destruct (Nat.eq_dec i i') as [<- |]; [unfold copy; lia | auto].
  - intros i p ?. now apply Hnear.
  - intros N. apply le_div; [positive |]. generalize (partial_le_line_sum HM l h b N Hb).
    unfold g, reach. lra.
Qed.

(* The markers are the spikes themselves. *)
Corollary displaced_sum tau : (j < r)%nat -> separated n r tau h ->
  (forall i, (i < r)%nat -> i <> j -> m * Rabs (t i - (tau j - tau i)) <= b) ->
  Others r j (fun i => Rabs (F n l (t i))) <= m ^ l * line_sum M l h b.
Proof.
  intros Hj Hsep Hnear. apply (sum_on_the_line (position n tau j)).
  - intros i p Hi Hij. split; [now apply (position_away n r) |]. specialize (Hnear i Hi Hij).
    unfold position. fold m. rewrite <- !abs_scale in * by apply Rlt_le, samples_pos.
    split_Rabs; lra.
  - intros. apply (positions_apart n r); auto. lia.
Qed.

End Sums.
