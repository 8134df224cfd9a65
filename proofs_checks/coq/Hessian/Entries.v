(* The true Hessian of the paper's loss, by differentiating the gradient. *)
From SpikeTheory Require Export Fejer.Kernel.

Section Entries.
Variables (n r : nat) (truth theta : spikes).
Let H := hessian (loss n r truth) theta.
Let Y := residual n r truth theta.
Let a := amplitude theta.
Let K l j i := F n l (location theta j - location theta i).

(* The derivative of the residual along δ. *)
Let change delta l j : C :=
  CSum r (fun i => amplitude delta i * K l j i - a i * (location delta i * K (S l) j i)%R)%C
  + location delta j * Y (S l) j.

Lemma residual_derivative delta l j :
  is_cderive (fun h => residual n r truth (move theta h delta) l j) 0 (change delta l j).
Proof.
  unfold change, Y, residual. rewrite <- CSum_scale, <- CSum_plus.
  apply (cderive_CSum r (fun i h =>
    amplitude (move theta h delta) i
      * F n l (location (move theta h delta) j - location (move theta h delta) i)
    - amplitude truth i * F n l (location (move theta h delta) j - location truth i))%C).
  intros i. unfold K, a. cbn [move amplitude location].
  split; components; (auto_derive; [repeat split; eexists; apply F_derivative |]);
    rewrite !(is_derive_unique _ _ _ (F_derivative _ _ _)), !Rmult_0_l, !Rplus_0_r;
    unfold Rminus; ring.
Qed.

Lemma residual_at_start delta l j : residual n r truth (move theta 0 delta) l j = Y l j.
Proof.
  apply CSum_ext. intros. cbn [move amplitude location]. rewrite !Rmult_0_l, !Rplus_0_r. ring.
Qed.

Lemma hessian_from_derivative delta c d :
  is_cderive (fun h => gradient (loss n r truth) (move theta h delta) c) 0 d -> H delta c = d.
Proof. intros [Hre Him]. apply injective_projections; now apply is_derive_unique. Qed.

Theorem amplitude_row delta j : (j < r)%nat -> H delta (Amplitude j) = change delta 0 j.
Proof.
  intros Hj. apply hessian_from_derivative. eapply cderive_ext; [| apply residual_derivative].
  intros. now rewrite fejer_amplitude_gradient.
Qed.

Theorem location_row delta j : (j < r)%nat ->
  H delta (Location j) = (dot (amplitude delta j) (Y 1 j) + dot (a j) (change delta 1 j))%R.
Proof.
  intros Hj. apply hessian_from_derivative.
  apply (cderive_ext (fun h => dot (amplitude (move theta h delta) j)
                                   (residual n r truth (move theta h delta) 1 j))).
  { intros h. now rewrite fejer_location_gradient, <- dot_conj. }
  apply cderive_real. eapply is_derive_value.
  - apply is_derive_dot; [apply cderive_line | apply residual_derivative].
  - cbv beta. rewrite residual_at_start. cbn [move amplitude]. fold a. components. ring.
Qed.

Lemma change_by_amplitude z l j i : (i < r)%nat ->
  change (increment (Amplitude i) z) l j = (z * K l j i)%C.
Proof.
  intros Hi. unfold change. rewrite (CSum_single r i _ Hi); cbn [increment amplitude location].
  - rewrite Nat.eqb_refl. by_components.
  - intros k Hk. destruct (Nat.eqb_spec k i); [easy | by_components].
Qed.

Lemma change_by_location z l j i : (i < r)%nat ->
  change (increment (Location i) z) l j
  = (Re z * (kronecker j i * Y (S l) j - a i * K (S l) j i))%C.
Proof.
  intros Hi. unfold change. rewrite (CSum_single r i _ Hi); cbn [increment amplitude location].
  - unfold kronecker. rewrite Nat.eqb_refl. destruct (j =? i); by_components.
  - intros k Hk. destruct (Nat.eqb_spec k i); [easy | by_components].
Qed.

(* (32) to (37), corrected for complex amplitudes: the column of the increment z in coordinate i. *)
Theorem hessian_entries j i z : (j < r)%nat -> (i < r)%nat ->
  H (increment (Amplitude i) z) (Amplitude j) = (z * K 0 j i)%C /\
  H (increment (Location i) z) (Amplitude j) = (Re z * (kronecker j i * Y 1 j - a i * K 1 j i))%C /\
  H (increment (Amplitude i) z) (Location j) = dot z (kronecker j i * Y 1 j + a j * K 1 j i) /\
  H (increment (Location i) z) (Location j)
    = (Re z * dot (a j) (kronecker j i * Y 2 j - a i * K 2 j i))%R.
Proof.
  intros Hj Hi. rewrite !amplitude_row, !location_row, !change_by_amplitude, !change_by_location
    by easy.
  cbn [increment amplitude]. unfold kronecker. repeat split; destruct (j =? i); by_components.
Qed.

End Entries.
