(* The sums T_ℓ in exact rational arithmetic: a few terms, and a telescoping tail. *)
From SpikeTheory Require Export Fejer.Interference.

(* An upper bound on T_ℓ for σπ ≤ c, with K terms and with b ≥ 2σR. *)
Definition rounded_sum (l : nat) (c alpha b : R) (K : nat) :=
  2 * c ^ l * with_tail (fun k => sharp l (/ (3.14159 * reach alpha b k))) alpha b K.

Lemma interference_le_rounded l c alpha radius b K :
  0 <= c -> 0 <= radius -> 2 * c * radius <= 3.14159 * b -> b < alpha -> (1 <= K)%nat ->
  2 * (c / PI) * radius < alpha /\
  interference l (c / PI) alpha radius <= rounded_sum l c alpha b K.
Proof.
  intros Hc Hradius Hb Halpha HK. destruct pi_bounds as [Hpi _].
  assert (0 <= 2 * c * radius /\ 0 <= 2 * (c / PI) * radius) as [] by positive.
  assert (2 * (c / PI) * radius <= b).
  { through (2 * c * radius / PI); [lra | apply div_le; nra]. }
  assert (Hrange : 0 <= b < alpha) by lra. split; [lra |]. unfold interference, rounded_sum.
  through ((c / PI) ^ l * (1 ^ 2 * line_sum sharp l alpha b)).
  { apply Rmult_le_compat_l; [positive | apply (line_sum_shrinks sharp_majorant); lra]. }
  replace (c ^ l) with ((c / PI) ^ l * PI ^ l)
    by (rewrite <- Rpow_mult_distr; f_equal; field; positive).
  rewrite pow1, Rmult_1_l, (Rmult_comm 2), 2 Rmult_assoc. apply Rmult_le_compat_l; [positive |].
  rewrite <- Rmult_assoc, (Rmult_comm (PI ^ l)). apply (line_sum_le sharp_majorant); [easy |].
  intros N. eapply Rle_trans; [now apply (tail_bound sharp_majorant l alpha b K) |].
  assert (Hterm : forall k,
    sharp l (/ (PI * reach alpha b k)) <= sharp l (/ (3.14159 * reach alpha b k))).
  { intros k. assert (0 < reach alpha b k) by positive.
    apply (majorant_monotone sharp_majorant). split; [positive | monotone]. }
  assert (0 < reach alpha b K - alpha / 2).
  { apply le_INR in HK. unfold reach. simpl in HK. nra. }
  apply Rplus_le_compat; [now apply Sum_le | specialize (Hterm K); monotone].
Qed.

(* Two spikes force n + 1 ≥ 2X, and so n ≥ least, where σπ ≤ c. *)
Theorem rounded_neighbours least c alpha b K n r truth X radius :
  (1 <= n)%nat -> separated n r (location truth) X -> alpha <= X -> 0 <= radius ->
  (1 <= least /\ 1 <= K)%nat ->
  0 <= c /\ INR least < 2 * alpha /\ 2 * c * radius <= 3.14159 * b /\ b < alpha /\
  (INR least + 1) ^ 2 <= c ^ 2 * (2 / 3 * INR least * (INR least + 2)) ->
  bounds_neighbours n r truth radius (fun l => alpha ^ 2 * rounded_sum l c alpha b K / X ^ 2).
Proof.
  intros Hn Hsep HX Hradius [Hleast HK] (Hc & Hroom & Hb & Halpha & Hratio).
  assert (Hsums := fun l => interference_le_rounded l c alpha radius b K Hc Hradius Hb Halpha HK).
  eapply bounds_neighbours_weaken.
  - apply (interference_decays n r truth X alpha (c / PI)); try easy; [positive | | ].
    + split; [apply (Hsums O) | easy].
    + intros Hr. apply (sample_ratio_le n (INR least)); [| positive |].
      * split; [now apply (le_INR 1) | apply le_INR, Nat.lt_succ_r, INR_lt].
        rewrite S_INR. generalize (two_spikes_need_room _ _ _ _ Hsep Hr). lra.
      * now replace (c / PI * PI) with c by (field; positive).
  - intros l _. cbv beta. destruct (Hsums l) as [_ Hl]. generalize (pos_INR least). intros.
    through ((alpha / X) ^ 2 * rounded_sum l c alpha b K); [monotone | right; field; lra].
Qed.

Ltac add_up := cbv [rounded_sum with_tail Sum sharp reach INR]; lra.

(* The two rows of the table in step 4 of docs/proof.md. *)
Definition sums_within n r truth X radius amplitudes locations := exists T,
  bounds_neighbours n r truth radius T /\
  T 0%nat + T 1%nat <= amplitudes / X ^ 2 /\ T 1%nat + T 2%nat <= locations / X ^ 2.

Section Constants.
Context {n r : nat} {truth : spikes} {X : R}.
Hypotheses (Hn : (1 <= n)%nat) (Hsep : separated n r (location truth) X).

Theorem adaptive_sums : 1.71 <= X -> sums_within n r truth X 0.184 0.95 1.86.
Proof.
  intros HX. eexists. split.
  - apply (rounded_neighbours 3 1.265 1.71 0.1482 4 n r truth X); auto; simpl; (lra || lia).
  - cbv beta. rewrite <- !Rdiv_plus_distr. split; (apply Rmult_le_compat_r; [positive | add_up]).
Qed.

Theorem fixed_sums : 1.77 <= X -> sums_within n r truth X 0.5 1.24 2.45.
Proof.
  intros HX. eexists. split.
  - apply (rounded_neighbours 3 1.265 1.77 0.4027 6 n r truth X); auto; simpl; (lra || lia).
  - cbv beta. rewrite <- !Rdiv_plus_distr. split; (apply Rmult_le_compat_r; [positive | add_up]).
Qed.

(* Step 6 of docs/proof.md. *)
Definition hessian_sum (l : nat) :=
  match l with 0%nat => 0.44 | 1%nat => 0.58 | 2%nat => 1.34 | _ => 3.27 end.

Theorem hessian_sums : 4.7 <= X -> bounds_neighbours n r truth 1 (fun l => hessian_sum l / X ^ 2).
Proof.
  intros HX. eapply bounds_neighbours_weaken.
  - apply (rounded_neighbours 9 1.23092 4.7 0.78364 6 n r truth X); auto; simpl; (lra || lia).
  - intros l Hl. apply Rmult_le_compat_r; [positive |].
    destruct l as [| [| [| [| l]]]]; [.. | lia]; cbn [hessian_sum]; add_up.
Qed.

End Constants.
