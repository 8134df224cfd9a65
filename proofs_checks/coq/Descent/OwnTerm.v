(* The spike's own term (step 3 of docs/proof.md): Taylor's bounds, averaged over the weights. *)
From SpikeTheory Require Export Descent.Kernel.

(* The frequencies ν have mean 0 and variance 1 under the weights w. *)
Record normalised (N : nat) (w nu : nat -> R) : Prop := {
  weights_nonneg : forall i, (i < N)%nat -> 0 <= w i;
  total_weight : moment N w nu 0 = 1;
  zero_mean : moment N w nu 1 = 0;
  unit_variance : moment N w nu 2 = 1 }.

Section OwnTerm.
Context {N : nat} {w nu : nat -> R} (Hw : normalised N w nu).
Let f := kernel N w nu.
Let mu := moment N w nu.
Let mean g := Sum N (fun i => w i * g (nu i)).

Lemma mean_le g h : (forall x, g x <= h x) -> mean g <= mean h.
Proof. intros H. apply Sum_le. intros i Hi. apply Rmult_le_compat_l; [now apply Hw | apply H]. Qed.

Lemma mean_quartic a b c : mean (fun x => a + b * x ^ 2 + c * x ^ 4) = a + b + c * mu 4.
Proof.
  transitivity (a * mu 0 + b * mu 2 + c * mu 4).
  - unfold mu, moment. rewrite <- !Sum_scale, <- !Sum_plus. apply Sum_ext. intros. ring.
  - unfold mu. rewrite (total_weight _ _ _ Hw), (unit_variance _ _ _ Hw). ring.
Qed.

Lemma fourth_moment_nonneg : 0 <= mu 4.
Proof.
  apply Sum_nonneg. intros i Hi. apply Rmult_le_pos; [now apply Hw |].
  generalize (pow2_ge_0 (nu i ^ 2)). lra.
Qed.

Lemma own_at_zero : f 0 0 = 1 /\ f 1 0 = 0 /\ f 2 0 = -1.
Proof.
  unfold f. rewrite !kernel_at_zero. destruct Hw as [_ -> -> ->].
  cbn [wave]. unfold cis. rewrite cos_0, sin_0. repeat split; by_components.
Qed.

Theorem own_value u : Cmod (f 0 u - 1) <= u ^ 2 / 2.
Proof.
  replace (f 0 u - 1)%C with (CSum N (fun i => w i * (cis (nu i * u) - 1 - Ci * (nu i * u)%R))%C).
  - eapply Rle_trans; [apply CSum_norm |].
    through (mean (fun x => 0 + u ^ 2 / 2 * x ^ 2 + 0 * x ^ 4)); [| rewrite mean_quartic; lra].
    apply Sum_le. intros i Hi. apply Hw in Hi. rewrite Cmod_scale by easy.
    apply Rmult_le_compat_l; [easy |]. generalize (cis_taylor (nu i * u)). lra.
  - transitivity (f 0 u - mu 0 - Ci * u * mu 1)%C.
    + unfold f, mu, kernel, moment. clear. induction N as [| k IH]; cbn [CSum Sum];
        rewrite ?IH; cbn [wave]; by_components.
    + unfold mu. destruct Hw as [_ -> -> _]. ring.
Qed.

Theorem own_slope u : exists phi, 1 - mu 4 * u ^ 2 / 6 <= phi <= 1 /\ Re (f 1 u) = - phi * u.
Proof.
  destruct (Req_dec u 0) as [-> | Hu].
  { exists 1. destruct own_at_zero as (_ & -> & _). simpl. lra. }
  assert (Hsquare : 0 < u ^ 2) by nra.
  assert (E : - u * Re (f 1 u) = mean (fun x => x * u * sin (x * u))).
  { unfold f, kernel. rewrite Re_CSum, <- Sum_scale. apply Sum_ext. intros. simpl. ring. }
  exists (- u * Re (f 1 u) / u ^ 2). split; [rewrite E; split | now field].
  - apply le_div; [easy |].
    through (mean (fun x => 0 + u ^ 2 * x ^ 2 + - u ^ 4 / 6 * x ^ 4));
      [rewrite mean_quartic; lra |].
    apply mean_le. intros x. generalize (sin_taylor (x * u)). lra.
  - apply div_le; [easy |].
    through (mean (fun x => 0 + u ^ 2 * x ^ 2 + 0 * x ^ 4)); [| rewrite mean_quartic; lra].
    apply mean_le. intros x. generalize (sin_taylor (x * u)). lra.
Qed.

Theorem own_curvature u : 1 - mu 4 * u ^ 2 / 2 <= - Re (f 2 u) <= 1.
Proof.
  replace (- Re (f 2 u)) with (mean (fun x => x ^ 2 * cos (x * u))); [split |].
  - through (mean (fun x => 0 + 1 * x ^ 2 + - u ^ 2 / 2 * x ^ 4)); [rewrite mean_quartic; lra |].
    apply mean_le. intros x. generalize (cos_above (x * u)) (pow2_ge_0 x). nra.
  - through (mean (fun x => 0 + 1 * x ^ 2 + 0 * x ^ 4)); [| rewrite mean_quartic; lra].
    apply mean_le. intros x. generalize (COS_bound (x * u)) (pow2_ge_0 x). nra.
  - transitivity (-1 * Re (f 2 u)); [| ring].
    unfold f, kernel. rewrite Re_CSum, <- Sum_scale. apply Sum_ext. intros. simpl. ring.
Qed.

Theorem own_slope_size u : Rabs (Re (f 1 u)) <= Rabs u.
Proof.
  replace (Re (f 1 u)) with (mean (fun x => - x * sin (x * u))).
  - eapply Rle_trans; [apply Sum_abs |].
    through (mean (fun x => 0 + Rabs u * x ^ 2 + 0 * x ^ 4)); [| rewrite mean_quartic; lra].
    apply Sum_le. intros i Hi. apply Hw in Hi. rewrite abs_scale by easy.
    apply Rmult_le_compat_l; [easy |]. generalize (sin_size (nu i * u)) (Rabs_pos (nu i)).
    rewrite <- (pow2_abs (nu i)), !Rabs_mult, Rabs_Ropp. nra.
  - unfold f, kernel. rewrite Re_CSum. apply Sum_ext. intros. simpl. ring.
Qed.

(** * Skew: lopsided weights give f' an imaginary part *)

Lemma skew_formula u : Im (f 1 u) = mean (fun x => x * (cos (x * u) - 1)).
Proof.
  transitivity (Im (f 1 u) - mu 1); [unfold mu; rewrite (zero_mean _ _ _ Hw); ring |].
  unfold f, mu, kernel, moment. rewrite Im_CSum, <- Sum_minus. apply Sum_ext. intros. simpl. ring.
Qed.

Lemma mean_abs_le g c p : (forall x, Rabs (g x) <= c * Rabs x ^ p) ->
  Rabs (mean g) <= c * moment N w (fun i => Rabs (nu i)) p.
Proof.
  intros H. eapply Rle_trans; [apply Sum_abs |]. unfold moment. rewrite <- Sum_scale.
  apply Sum_le. intros i Hi. apply Hw in Hi. rewrite abs_scale by easy. specialize (H (nu i)). nra.
Qed.

Theorem own_skew_coarse u : Rabs (Im (f 1 u)) <= u ^ 2 / 2 * moment N w (fun i => Rabs (nu i)) 3.
Proof.
  rewrite skew_formula. apply mean_abs_le. intros x. rewrite Rabs_mult.
  through (Rabs x * (u ^ 2 / 2 * Rabs x ^ 2)); [| lra]. apply Rmult_le_compat_l; [positive |].
  rewrite pow2_abs. apply Rabs_le. generalize (cos_above (x * u)) (COS_bound (x * u)). lra.
Qed.

Theorem own_skew_fine u : Rabs (Im (f 1 u)) <= u ^ 2 / 2 *
  (Rabs (mu 3) + u ^ 2 * Rabs (mu 5) / 12 + u ^ 4 * moment N w (fun i => Rabs (nu i)) 7 / 360).
Proof.
  pose (rest := fun x => x * (cos (x * u) - 1 + (x * u) ^ 2 / 2 - (x * u) ^ 4 / 24)).
  assert (Hfourth : 0 <= u ^ 4 / 24) by (generalize (pow2_ge_0 (u ^ 2)); lra).
  replace (Im (f 1 u)) with (mean rest + (u ^ 4 / 24 * mu 5 - u ^ 2 / 2 * mu 3)).
  - eapply Rle_trans; [apply Rabs_triang |].
    eapply Rle_trans; [apply Rplus_le_compat_l, abs_minus_le |]. rewrite !abs_scale by positive.
    enough (Rabs (mean rest) <= u ^ 6 / 720 * moment N w (fun i => Rabs (nu i)) 7) by lra.
    apply mean_abs_le. intros x. unfold rest. rewrite Rabs_mult.
    through (Rabs x * (u ^ 6 / 720 * (Rabs x ^ 2) ^ 3)); [| lra].
    apply Rmult_le_compat_l; [positive |]. rewrite pow2_abs. apply Rabs_le.
    generalize (cos_below (x * u)) (cos_above_sextic (x * u)). lra.
  - rewrite skew_formula. unfold mean, mu, moment, rest.
    rewrite <- !Sum_scale, <- Sum_minus, <- Sum_plus. apply Sum_ext. intros. field.
Qed.

Theorem own_skew_symmetric u :
  (forall i, (i < N)%nat -> w (N - 1 - i) = w i /\ nu (N - 1 - i) = - nu i) -> Im (f 1 u) = 0.
Proof.
  intros H. enough (Im (f 1 u) = -1 * Im (f 1 u)) by lra. rewrite skew_formula. unfold mean.
  rewrite <- Sum_scale, Sum_reversed. apply Sum_ext. intros i [-> ->]%H.
  rewrite <- Ropp_mult_distr_l with (r2 := u), cos_neg. ring.
Qed.

End OwnTerm.
