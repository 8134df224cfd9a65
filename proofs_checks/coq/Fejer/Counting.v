(* Points on the line that are h apart, and h from the origin: each bin [kh, (k + 1)h) holds at most
   one, so a falling function sums to at most its sum over the lattice (step 1 of docs/proof.md). *)
From SpikeTheory Require Export Tools.Sums.

Section Counting.
(* A point is copy p < copies of spike i ≠ j. *)
Variables (r j copies : nat) (h : R).
Hypothesis Hh : 0 < h.
Let is_point i p := (i < r)%nat /\ i <> j /\ (p < copies)%nat.
Let total (f : nat -> nat -> R) := Others r j (fun i => Sum copies (f i)).
Let spread (x : nat -> nat -> R) := forall i p i' p',
  is_point i p -> is_point i' p' -> i <> i' \/ p <> p' -> h <= Rabs (x i p - x i' p').

Definition in_bin (c x : R) := if Rle_dec c x then if Rlt_dec x (c + h) then 1 else 0 else 0.

Lemma in_bin_range c x : 0 <= in_bin c x <= 1.
Proof. unfold in_bin. destruct Rle_dec; [destruct Rlt_dec |]; lra. Qed.

Lemma one_per_bin x c : spread x -> total (fun i p => in_bin c (x i p)) <= 1.
Proof.
  intros Hx.
  assert (Hsame : forall i p i' p', is_point i p -> is_point i' p' ->
            0 < in_bin c (x i p) -> 0 < in_bin c (x i' p') -> ~ (i <> i' \/ p <> p')).
  { intros i p i' p' H H' Hin Hin' Hother. generalize (Hx i p i' p' H H' Hother) Hin Hin'.
    unfold in_bin. repeat destruct Rle_dec; repeat destruct Rlt_dec; split_Rabs; lra. }
  apply Sum_at_most_one.
  - intros i Hi. destruct (Nat.eqb_spec i j); [lra |].
    apply Sum_at_most_one; [intros; apply in_bin_range |]. intros p p' ? ? Hin Hin'.
    enough (~ (i <> i \/ p <> p')) by lia. now apply Hsame.
  - intros i i' ? ?. destruct (Nat.eqb_spec i j), (Nat.eqb_spec i' j); try lra.
    intros (p & ? & ?)%Sum_positive_term (p' & ? & ?)%Sum_positive_term.
    enough (~ (i <> i' \/ p <> p')) by lia. now apply Hsame.
Qed.

Variable g : R -> R.
Hypothesis Hg : forall u v, h <= u <= v -> 0 <= g v <= g u.
Let edge k := (INR k + 1) * h.

Lemma edge_ge k : h <= edge k.
Proof. unfold edge. generalize (pos_INR k). nra. Qed.

Lemma in_some_bin N x : h <= Rabs x < edge N ->
  g (Rabs x) <= Sum N (fun k => g (edge k) * (in_bin (edge k) x + in_bin (edge k) (- x))).
Proof.
  assert (Hterm : forall k, 0 <= g (edge k) * (in_bin (edge k) x + in_bin (edge k) (- x))).
  { intros k. generalize (Hg h _ (conj (Rle_refl h) (edge_ge k))).
    generalize (in_bin_range (edge k) x) (in_bin_range (edge k) (- x)). nra. }
  induction N as [| N IH]; intros Hx; [unfold edge in Hx; simpl in Hx; lra |]. cbn [Sum].
  destruct (Rlt_dec (Rabs x) (edge N)); [specialize (Hterm N); lra |].
  rewrite <- Rplus_0_l at 1. apply Rplus_le_compat; [now apply Sum_nonneg |].
  assert (Hedge := edge_ge N). assert (Hfalls := Hg (edge N) (Rabs x) ltac:(lra)).
  replace (edge (S N)) with (edge N + h) in Hx by (unfold edge; rewrite S_INR; ring).
  replace (_ + in_bin _ _) with 1; [lra |]. clear IH Hterm Hfalls.
  unfold in_bin. repeat destruct Rle_dec; repeat destruct Rlt_dec; split_Rabs; lra.
Qed.

Theorem counting x bound : spread x -> (forall i p, is_point i p -> h <= Rabs (x i p)) ->
  (forall N, 2 * Sum N (fun k => g (edge k)) <= bound) ->
  total (fun i p => g (Rabs (x i p))) <= bound.
Proof.
  intros Hx Haway Hbound.
  assert (exists N, forall i p, is_point i p -> Rabs (x i p) < edge N) as [N HN].
  { destruct (multiple_above h (Max r (fun i => Max copies (fun p => Rabs (x i p)))) Hh) as [N HN].
    exists N. intros i p (Hi & _ & Hp). unfold edge.
    generalize (Max_ge r (fun i => Max copies (fun p => Rabs (x i p))) i Hi).
    generalize (Max_ge copies (fun p => Rabs (x i p)) p Hp). lra. }
  eapply Rle_trans; [| apply (Hbound N)]. eapply Rle_trans.
  { apply Others_le. intros i ? ?. apply Sum_le. intros p ?. apply (in_some_bin N).
    split; [apply Haway | apply HN]; easy. }
  clear HN Hbound. induction N as [| N IH]; cbn [Sum].
  - rewrite Sum_const, Rmult_comm, (Others_scale r j 0 (fun _ => INR copies)). lra.
  - erewrite Others_ext by (intros; rewrite Sum_plus, Sum_scale, Sum_plus; reflexivity).
    rewrite Others_plus, Others_scale, Others_plus.
    assert (Hmirror : spread (fun i p => - x i p)).
    { intros i p i' p' H H' Hother. generalize (Hx i p i' p' H H' Hother). split_Rabs; lra. }
    generalize (one_per_bin _ (edge N) Hx) (one_per_bin _ (edge N) Hmirror).
    generalize (Hg h _ (conj (Rle_refl h) (edge_ge N))). unfold total. nra.
Qed.

End Counting.
