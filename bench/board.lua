local cards, visits = {[0] = 0, -1, 24, -1, 11, 10, -1, 39}, {}
local seed, place, doubles, card, laps = 1, 0, 0, 0, 0
for i = 0, 39 do visits[i] = 0 end
local function roll()
  seed = seed * 16807 % 2147483647
  return seed % 6 + 1
end
local function draw_card()
  card = card + 1
  if card == 8 then card = 0 end
  if cards[card] >= 0 then place = cards[card] end
end
local function take_turn()
  local first, second = roll(), roll()
  doubles = first == second and doubles + 1 or 0
  if doubles == 3 then
    doubles, place = 0, 10
  else
    place = place + first + second
    if place > 39 then place, laps = place - 40, laps + 1 end
    if place == 30 then place = 10 end
    if place == 7 or place == 22 or place == 36 then draw_card() end
  end
  visits[place] = visits[place] + 1
end
for _ = 1, io.read("*n") do take_turn() end
print(string.format("?  %d  %d  %d  %d ", visits[0], visits[10], visits[24], laps))
