(* Everything that the theorems speak of. Numbers in brackets are the equations of "Local Geometry
   of Nonconvex Spike Deconvolution from Low-Pass Measurements".

   To read it: [f x y] is f(x, y), and [fun l => e] is the function l ↦ e. [INR n] is the whole
   number n as a real, [Rabs] and [Cmod] are moduli, and [Derive f x] is f'(x). A complex number is
   a pair (real part, imaginary part), and [%C] marks complex arithmetic. Spikes count from 0. *)
From SpikeTheory Require Export Notations.

(** * Sums and extremes over l = 0, ..., r - 1. [O] is 0, and [S l] is l + 1. *)

Fixpoint Sum (r : nat) (f : nat -> R) : R := match r with O => 0 | S l => Sum l f + f l end.
Fixpoint CSum (r : nat) (f : nat -> C) : C := match r with O => 0 | S l => (CSum l f + f l)%C end.
Fixpoint Max (r : nat) (f : nat -> R) : R :=
  match r with O => f O | S l => Rmax (Max l f) (f l) end.
Fixpoint Min (r : nat) (f : nat -> R) : R :=
  match r with O => f O | S l => Rmin (Min l f) (f l) end.

(* The sum over l ≠ j, and the sum over the frequencies k = -n, ..., n. *)
Definition Others (r j : nat) (f : nat -> R) := Sum r (fun l => if l =? j then 0 else f l).
Definition Band (n : nat) (f : R -> R) := Sum (2 * n + 1) (fun i => f (INR i - INR n)).

(** * The model *)

(* θ = (a, τ). The true spikes θ⋆ are called [truth]. *)
Record spikes := { amplitude : nat -> C; location : nat -> R }.

Definition largest_amplitude (r : nat) (theta : spikes) :=
  Max r (fun l => Cmod (amplitude theta l)).
Definition least_amplitude (r : nat) (theta : spikes) := Min r (fun l => Cmod (amplitude theta l)).

(* (12): the locations are distinct, and Δ is their least wrap-around distance. A single spike has
   Δ = ∞: then every Δ > 0 qualifies, so that a theorem holds however large Δ is taken. *)
Definition is_separation (r : nat) (theta : spikes) (Delta : R) : Prop :=
  let distance j l (p : Z) := Rabs (location theta j - location theta l + IZR p) in
  0 < Delta /\
  (forall j l p, (j < r)%nat -> (l < r)%nat -> j <> l -> Delta <= distance j l p) /\
  ((2 <= r)%nat -> exists j l p, (j < r)%nat /\ (l < r)%nat /\ j <> l /\ Delta = distance j l p).

(* (3): the Fourier transform of the spikes at the frequency k, where cis x = exp(ix). *)
Definition cis (x : R) : C := (cos x, sin x).
Definition transform (r : nat) (theta : spikes) (k : R) : C :=
  CSum r (fun l => amplitude theta l * cis (- (2 * PI * k * location theta l)))%C.

(* (7) and (4): the samples. They are taken at the whole frequencies k, as (9) and (11) need. *)
Definition triangle (n : nat) (k : R) := 1 / (INR n + 1) * (1 - Rabs k / (INR n + 1)).
Definition sample (n r : nat) (theta : spikes) (k : R) : C :=
  (sqrt (triangle n k) * transform r theta k)%C.

(* (5) *)
Definition loss (n r : nat) (truth theta : spikes) :=
  1 / 2 * Band n (fun k => Cmod (sample n r theta k - sample n r truth k) ^ 2).

(* (9): [F n l] is the l-th derivative of the Fejér kernel F_N. The sines cancel in pairs. *)
Definition F (n l : nat) : R -> R :=
  Derive_n (fun t => Band n (fun k => triangle n k * cos (2 * PI * k * t))) l.

(* (16): s = √(-F_N''(0)). *)
Definition scale (n : nat) := sqrt (- F n 2 0).

(* (14), (37) and (70): the l-th derivative of F_N ∗ (μ(θ) - μ(θ⋆)) at τ_j. *)
Definition residual (n r : nat) (truth theta : spikes) (l j : nat) : C :=
  CSum r (fun i => amplitude theta i * F n l (location theta j - location theta i)
                   - amplitude truth i * F n l (location theta j - location truth i))%C.

(** * Derivatives of a loss L *)

Inductive coordinate := Amplitude (j : nat) | Location (j : nat).

Definition entry (theta : spikes) (c : coordinate) : C :=
  match c with Amplitude j => amplitude theta j | Location j => location theta j end.

(* The increment z in the coordinate c alone. A location takes its real part. *)
Definition increment (c : coordinate) (z : C) : spikes :=
  match c with
  | Amplitude j => {| amplitude l := if l =? j then z else 0; location l := 0 |}
  | Location j => {| amplitude l := 0; location l := if l =? j then Re z else 0 |}
  end.

(* θ + hδ, and the derivative of L along it. *)
Definition move (theta : spikes) (h : R) (delta : spikes) : spikes :=
  {| amplitude l := (amplitude theta l + h * amplitude delta l)%C;
     location l := location theta l + h * location delta l |}.
Definition slope (L : spikes -> R) (theta delta : spikes) :=
  Derive (fun h => L (move theta h delta)) 0.

(* (14): coordinate c of ∇L(θ): ∂L/∂Re a_j + i ∂L/∂Im a_j, or ∂L/∂τ_j. *)
Definition gradient (L : spikes -> R) (theta : spikes) (c : coordinate) : C :=
  (slope L theta (increment c 1), slope L theta (increment c Ci)).

(* (31): coordinate c of H(θ)δ, for the true Hessian H. *)
Definition hessian (L : spikes -> R) (theta delta : spikes) (c : coordinate) : C :=
  (slope (fun x => Re (gradient L x c)) theta delta,
   slope (fun x => Im (gradient L x c)) theta delta).

(** * The iteration, for a loss L and a scale s *)

Inductive scheme := Fixed (A : R) | Adaptive.

(* (15) and (23): the diagonal of P. *)
Definition step_size (method : scheme) (a : C) :=
  match method with Fixed A => 1 / A ^ 2 | Adaptive => 1 / Cmod a ^ 2 end.
Definition preconditioner (s : R) (method : scheme) (theta : spikes) (c : coordinate) : R :=
  match c with Amplitude _ => 1 | Location j => step_size method (amplitude theta j) / s ^ 2 end.

(* (13) *)
Definition step (L : spikes -> R) (s : R) (method : scheme) (theta : spikes) : spikes :=
  let next c := (entry theta c - preconditioner s method theta c * gradient L theta c)%C in
  {| amplitude j := next (Amplitude j); location j := Re (next (Location j)) |}.

(* θ_k, for the paper's loss and scale. *)
Definition iterate (n r : nat) (truth : spikes) (method : scheme) (start : spikes) (k : nat) :=
  Nat.iter k (step (loss n r truth) (scale n) method) start.

(* (17): the weighted error ‖S(θ - θ⋆)‖∞. *)
Definition error (s : R) (r : nat) (truth theta : spikes) :=
  Max r (fun j => Rmax (Cmod (amplitude theta j - amplitude truth j) / Cmod (amplitude truth j))
                       (s * Rabs (location theta j - location truth j))).

(* ‖a - a⋆‖∞ and ‖τ - τ⋆‖∞. *)
Definition amplitude_distance (r : nat) (truth theta : spikes) :=
  Max r (fun j => Cmod (amplitude theta j - amplitude truth j)).
Definition location_distance (r : nat) (truth theta : spikes) :=
  Max r (fun j => Rabs (location theta j - location truth j)).

(* After (28): the point θ⋆ + λ(θ - θ⋆) of the segment from the truth to θ. *)
Definition on_segment (truth theta : spikes) (lambda : R) : spikes :=
  {| amplitude l := (amplitude truth l + lambda * (amplitude theta l - amplitude truth l))%C;
     location l := location truth l + lambda * (location theta l - location truth l) |}.

(** * Matrices, by the coordinates of their row and column *)

Definition kronecker (j l : nat) := if j =? l then 1 else 0.

(* ‖M‖∞: the largest row sum of the sizes of the entries. *)
Definition row_sum (r : nat) (size : coordinate -> R) :=
  Sum r (fun l => size (Amplitude l) + size (Location l)).
Definition matrix_norm (r : nat) (size : coordinate -> coordinate -> R) :=
  Max r (fun j => Rmax (row_sum r (size (Amplitude j))) (row_sum r (size (Location j)))).

(* (34) and (35): D(τ), and ‖D(τ) - I‖∞. A column of I is the increment 1 in that coordinate. *)
Definition gram (n : nat) (tau : nat -> R) (row column : coordinate) :=
  match row, column with
  | Amplitude j, Amplitude l => F n 0 (tau j - tau l)
  | Amplitude j, Location l | Location l, Amplitude j => - F n 1 (tau j - tau l) / scale n
  | Location j, Location l => F n 2 (tau j - tau l) / F n 2 0
  end.
Definition gram_deviation (n r : nat) (theta : spikes) :=
  matrix_norm r (fun row column =>
    Rabs (gram n (location theta) row column - Re (entry (increment column 1) row))).

(* (16): the diagonal of S. *)
Definition weighting (s : R) (truth : spikes) (c : coordinate) : C :=
  match c with Amplitude j => (/ amplitude truth j)%C | Location _ => s end.

(* An entry of S P H(θ) S⁻¹ - I, with P taken at θ_k. It is a real-linear map of an increment z. *)
Definition hessian_block (n r : nat) (truth : spikes) (method : scheme) (theta_k theta : spikes)
    (row column : coordinate) (z : C) : C :=
  let S := weighting (scale n) truth in
  (S row * preconditioner (scale n) method theta_k row
     * hessian (loss n r truth) theta (increment column (z / S column)) row
   - entry (increment column z) row)%C.

(* (39) and (46): ‖S P H(θ) S⁻¹ - I‖∞. An entry's size is the supremum of its modulus on |z| ≤ 1. *)
Definition operator_norm (block : C -> C) : R :=
  Lub_Rbar (fun y => exists z, Cmod z <= 1 /\ y = Cmod (block z)).
Definition hessian_deviation (n r : nat) (truth : spikes) (method : scheme)
    (theta_k theta : spikes) :=
  matrix_norm r (fun row column =>
    operator_norm (hessian_block n r truth method theta_k theta row column)).

(** * The sums in the one-step theorem, which are not the paper's: see docs/proof.md *)

(* The sharp majorant M_ℓ(y), for ℓ = 0, 1, 2, 3. *)
Definition sharp (l : nat) (y : R) :=
  match l with
  | 0%nat => y ^ 2
  | 1%nat => y ^ 2 + y ^ 3 + y ^ 4 / 2
  | 2%nat => 2 * y ^ 2 + 4 * y ^ 4 + 9 / 4 * y ^ 6
  | _ => 4 * y ^ 2 + 12 * y ^ 5 + 9 / 2 * y ^ 6 + 18 * y ^ 8
  end.

(* L_ℓ(h, b) = 2π^ℓ Σ_{k ≥ 1} M_ℓ(1/(π(kh - b))). [Series] sums from k = 0. *)
Definition line_sum (M : nat -> R -> R) (l : nat) (h b : R) :=
  2 * PI ^ l * Series (fun k => M l (/ (PI * ((INR k + 1) * h - b)))).
