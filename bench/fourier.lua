local n, re, im, c, s, total = io.read("n"), {}, {}, {}, {}, 0
for i = 0, 511 do c[i + 1], s[i + 1] = math.cos(math.pi * i / 512), -math.sin(math.pi * i / 512) end
for r = 1, n do
  for i = 0, 1023 do re[i + 1], im[i + 1] = i * r % 17 / 4, 0.0 end
  local half, stride = 512, 1
  while half > 0 do
    for first = 1, 1024, 2 * half do
      for k = 0, half - 1 do
        local a, b, w = first + k, first + k + half, k * stride + 1
        local x, y = re[a] - re[b], im[a] - im[b]
        re[a], im[a] = re[a] + re[b], im[a] + im[b]
        re[b], im[b] = x * c[w] - y * s[w], x * s[w] + y * c[w]
      end
    end
    half, stride = half // 2, stride * 2
  end
  total = total + math.abs(re[101])
end
print(math.floor(total))
