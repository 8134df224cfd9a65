(* The gradient (14), by differentiating the loss, for any weights. *)
From SpikeTheory Require Export Descent.Kernel.

(* Σ_l a_l K(t - τ_l) *)
Definition convolution (K : R -> C) (r : nat) (theta : spikes) (t : R) : C :=
  CSum r (fun l => amplitude theta l * K (t - location theta l)%R)%C.

(* K ∗ (μ(θ) - μ(θ⋆)) at τ_j *)
Definition field (K : R -> C) (r : nat) (truth theta : spikes) (j : nat) : C :=
  convolution K r theta (location theta j) - convolution K r truth (location theta j).

Definition spectrum (r : nat) (theta : spikes) (omega : R) : C :=
  CSum r (fun l => amplitude theta l * cis (- (omega * location theta l)))%C.

(* Up to a constant, L is the least-squares loss with the weights w at the angular frequencies ω.
   The noise y is what the data hold beside the truth, times the conjugate weights. *)
Definition is_loss (L : spikes -> R) (N : nat) (w omega : nat -> R) (y : nat -> C)
    (r : nat) (truth : spikes) :=
  exists c, forall theta, L theta = c + Sum N (fun i =>
    let misfit := (spectrum r theta (omega i) - spectrum r truth (omega i))%C in
    w i / 2 * dot misfit misfit - dot misfit (y i)).

(* The l-th derivative of Σ y exp(iωt). *)
Definition noise_field (N : nat) (omega : nat -> R) (y : nat -> C) (l : nat) (t : R) : C :=
  CSum N (fun i => y i * (omega i ^ l)%R * wave l (omega i * t))%C.

Lemma no_noise N omega l t : noise_field N omega (fun _ => 0) l t = 0.
Proof. unfold noise_field. induction N as [| N IH]; cbn [CSum]; rewrite ?IH; ring. Qed.

Lemma noise_rescaled N omega y s l t : s <> 0 ->
  noise_field N omega y l t = ((s ^ l)%R * noise_field N (fun i => (omega i / s)%R) y l (s * t))%C.
Proof.
  intros Hs. unfold noise_field. rewrite <- CSum_scale. apply CSum_ext. intros i _.
  rewrite <- Cmult_assoc, (wave_rescaled _ s) by easy. ring.
Qed.

(* The derivative of one spike's part of the spectrum, along δ. *)
Definition tangent (theta delta : spikes) (omega : R) (j : nat) : C :=
  (amplitude delta j - Ci * (omega * location delta j)%R * amplitude theta j)
  * cis (- (omega * location theta j)).

Lemma spectrum_derivative r theta delta omega :
  is_cderive (fun h => spectrum r (move theta h delta) omega) 0
    (CSum r (tangent theta delta omega)).
Proof.
  unfold spectrum. cbn [move amplitude location].
  apply (cderive_CSum r (fun l h => (amplitude theta l + h * amplitude delta l)
           * cis (- (omega * (location theta l + h * location delta l))))%C).
  intros l. unfold tangent.
  split; components; auto_derive; auto; rewrite !Rmult_0_l, !Rplus_0_r; ring.
Qed.

Lemma spectrum_at_start r theta delta omega :
  spectrum r (move theta 0 delta) omega = spectrum r theta omega.
Proof.
  apply CSum_ext. intros l _. cbn [move amplitude location]. rewrite Rmult_0_l, Rplus_0_r. ring.
Qed.

Section Gradient.
Context {L : spikes -> R} {N : nat} {w omega : nat -> R} {y : nat -> C}.
Context {r : nat} {truth : spikes} (HL : is_loss L N w omega y r truth).
Let K := kernel N w omega.
Let W := noise_field N omega y.
Let G l theta j := (field (K l) r truth theta j - W l (location theta j))%C.

(* (11): summing over the frequencies turns a product of spectra into the kernel. *)
Lemma gramian theta delta source j :
  Sum N (fun i => w i * dot (tangent theta delta (omega i) j) (spectrum r source (omega i))) =
  dot (amplitude delta j) (convolution (K 0) r source (location theta j))
  + location delta j * dot (amplitude theta j) (convolution (K 1) r source (location theta j)).
Proof.
  unfold convolution, spectrum.
  erewrite Sum_ext by (intros; rewrite dot_CSum_r, <- Sum_scale; reflexivity).
  rewrite Sum_swap, !dot_CSum_r, <- Sum_scale, <- Sum_plus. apply Sum_ext. intros l _.
  unfold K, kernel. rewrite <- !CSum_scale, !dot_CSum_r, <- Sum_scale, <- Sum_plus.
  apply Sum_ext. intros i _. unfold tangent. cbn [wave]. components.
  rewrite (Rmult_minus_distr_l (omega i)), cos_minus, sin_minus, !cos_neg, !sin_neg. ring.
Qed.

Lemma noise_term theta delta j :
  Sum N (fun i => dot (tangent theta delta (omega i) j) (y i)) =
  dot (amplitude delta j) (W 0 (location theta j))
  + location delta j * dot (amplitude theta j) (W 1 (location theta j)).
Proof.
  unfold W, noise_field. rewrite !dot_CSum_r, <- Sum_scale, <- Sum_plus. apply Sum_ext. intros i _.
  unfold tangent. cbn [wave]. components. rewrite cos_neg, sin_neg. ring.
Qed.

Theorem loss_derivative theta delta :
  is_derive (fun h => L (move theta h delta)) 0
    (Sum r (fun j => dot (amplitude delta j) (G 0 theta j)
                     + location delta j * dot (amplitude theta j) (G 1 theta j))).
Proof.
  destruct HL as [c E].
  pose (misfit := fun i h =>
    (spectrum r (move theta h delta) (omega i) - spectrum r truth (omega i))%C).
  pose (term := fun i h => w i / 2 * dot (misfit i h) (misfit i h) - dot (misfit i h) (y i)).
  assert (D : forall i, is_cderive (misfit i) 0 (CSum r (tangent theta delta (omega i)) - 0)).
  { intros i. apply cderive_minus; [apply spectrum_derivative | apply cderive_const]. }
  apply (is_derive_ext (fun h => c + Sum N (fun i => term i h))); [intros; now rewrite E |].
  eapply is_derive_value.
  { apply @is_derive_plus; [apply is_derive_const | apply (is_derive_Sum N term)]. intros i.
    apply @is_derive_minus; [apply is_derive_scal, is_derive_dot; apply D |].
    apply (is_derive_dot _ (fun _ => y i)); [apply D | apply cderive_const]. }
  pose (along := fun j i => dot (tangent theta delta (omega i) j)).
  pose (product := fun source j i => w i * along j i (spectrum r source (omega i))).
  transitivity
    (Sum r (fun j => Sum N (fun i => product theta j i - product truth j i - along j i (y i)))).
  - rewrite (plus_zero_l (G := R_AbelianGroup)), Sum_swap. apply Sum_ext. intros i _.
    unfold misfit, product, along, minus, plus, opp. cbn.
    rewrite !Sum_minus, !Sum_scale, <- !dot_CSum_l, spectrum_at_start. components. field.
  - apply Sum_ext. intros j _. unfold product, along, G, field.
    rewrite !Sum_minus, !gramian, noise_term. components. ring.
Qed.

Lemma slope_at_one_spike theta delta j : (j < r)%nat ->
  (forall i, i <> j -> amplitude delta i = 0 /\ location delta i = 0) ->
  slope L theta delta =
  dot (amplitude delta j) (G 0 theta j) + location delta j * dot (amplitude theta j) (G 1 theta j).
Proof.
  intros Hj Hothers. unfold slope. rewrite (is_derive_unique _ _ _ (loss_derivative _ _)).
  rewrite (Sum_single r j _ Hj); [easy |]. intros i [-> ->]%Hothers. components. ring.
Qed.

Theorem loss_gradient theta j : (j < r)%nat ->
  gradient L theta (Amplitude j) = G 0 theta j /\
  gradient L theta (Location j) = dot (amplitude theta j) (G 1 theta j).
Proof.
  intros Hj. unfold gradient.
  rewrite !(slope_at_one_spike _ _ j Hj); cbn [increment amplitude location].
  1: rewrite Nat.eqb_refl; split; by_components.
  all: intros i Hi; now destruct (Nat.eqb_spec i j).
Qed.

Definition amplitude_gradient theta j Hj := proj1 (loss_gradient theta j Hj).
Definition location_gradient theta j Hj := proj2 (loss_gradient theta j Hj).

End Gradient.
